package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import java.io.Closeable;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Holds the current catalog, replaces it on each change, and wakes those who wait for one. */
public final class CatalogKeeper {
  private final Notifier listeners;
  private volatile Catalog catalog = new Catalog(Stream.empty());

  public CatalogKeeper(Notifier listeners) {
    this.listeners = listeners;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Under the lock, so that the listener misses no change and hears of none twice. */
  public synchronized Closeable listen(Consumer<Format> arrived, Consumer<Format> left) {
    return listeners.add(arrived, left, catalog.formats());
  }

  synchronized void add(Provider arrived) {
    Stream<Provider> others =
        catalog
            .providers()
            .filter(old -> old.isServing() || !arrived.declaration().succeeds(old.declaration()));
    publish(Stream.concat(others, Stream.of(arrived)));
    listeners.arrived(arrived.listing());
  }

  synchronized void redeclare(Provider provider, Declaration changed) {
    Format before = provider.listing();
    provider.redeclare(changed);
    publish(catalog.providers());
    listeners.left(before);
    listeners.arrived(provider.listing());
  }

  synchronized void remove(Provider provider) {
    provider.leave();
    listeners.left(provider.listing());
  }

  /** Drops whoever has drained and is not expected back. */
  synchronized void sweep() {
    publish(catalog.providers());
  }

  /** Gives up on new versions from a bundle that has been stopped or uninstalled. */
  synchronized void forget(long bundleId) {
    catalog
        .providers()
        .filter(old -> old.declaration().bundleId() == bundleId)
        .forEach(Provider::abandonReturn);
    publish(catalog.providers());
  }

  /** Waits until the catalog is no longer the one seen; false if the deadline comes first. */
  synchronized boolean awaitChange(Catalog seen, long deadline) throws InterruptedIOException {
    try {
      while (catalog == seen && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
      return catalog != seen;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private synchronized void publish(Stream<Provider> providers) {
    catalog =
        new Catalog(providers.filter(provider -> !provider.isDrained() || provider.isExpected()));
    notifyAll();
  }
}
