package dev.pixmount.registry.providers;

import static java.util.function.Predicate.not;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.api.Format;
import dev.pixmount.contracts.Role;
import java.io.Closeable;
import java.io.InterruptedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Holds the current catalog, replaces it on each change, and wakes those who wait for one. */
public final class CatalogKeeper {
  private final Notifier listeners;
  private final Supplier<Map<Long, Role>> roles;
  private volatile Catalog catalog = new Catalog(Stream.empty(), Map.of());

  /** The formats' providers of which the listeners have last heard that they arrived. */
  @GuardedBy("this")
  private List<Provider> announced = List.of();

  public CatalogKeeper(Notifier listeners, Supplier<Map<Long, Role>> roles) {
    this.listeners = listeners;
    this.roles = roles;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Under the lock, so that the listener misses no change and hears of none twice. */
  public synchronized Closeable listen(Consumer<Format> arrived, Consumer<Format> left) {
    return listeners.add(
        arrived,
        left,
        announced.stream()
            .map(Provider::listing)
            .sorted(Comparator.comparing(Format::name))
            .toList());
  }

  /** Reads the roles again, and drops the providers that have drained and are not restarting. */
  public synchronized void renew() {
    publish(catalog.providers());
  }

  synchronized void add(Provider arrived) {
    Declaration declared = arrived.declaration();
    if (!roles.get().getOrDefault(declared.bundleId(), Role.SERVING).isLive()) {
      catalog
          .providers()
          .filter(old -> old.declaration().bundleName().equals(declared.bundleName()))
          .filter(old -> old.declaration().isNamesakeOf(declared))
          .forEach(arrived::inheritSeniority);
    }
    Stream<Provider> others =
        catalog.providers().filter(old -> old.isServing() || !declared.succeeds(old.declaration()));
    publish(Stream.concat(others, Stream.of(arrived)));
  }

  synchronized void redeclare(Provider provider, Declaration changed) {
    Format before = provider.isFormat() ? provider.listing() : null;
    provider.redeclare(changed);
    renew();
    if (before != null && announced.contains(provider)) {
      listeners.left(before);
      listeners.arrived(provider.listing());
    }
  }

  synchronized void remove(Provider provider) {
    provider.leave();
    if (!catalog.role(provider).isLive()) {
      provider.abandonReturn(); // another provider has taken over, so no call waits for it
    }
    renew();
  }

  /** Stops waiting for new versions from a bundle that has been stopped or uninstalled. */
  synchronized void forget(long bundleId) {
    catalog
        .providers()
        .filter(old -> old.declaration().bundleId() == bundleId)
        .forEach(Provider::abandonReturn);
    renew();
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
        new Catalog(
            providers.filter(provider -> !provider.isDrained() || provider.isExpected()),
            roles.get());
    notifyAll();
    List<Provider> before = announced;
    List<Provider> now = catalog.serving().filter(Provider::isFormat).toList();
    announced = now;
    now.stream().filter(not(before::contains)).map(Provider::listing).forEach(listeners::arrived);
    before.stream().filter(not(now::contains)).map(Provider::listing).forEach(listeners::left);
  }
}
