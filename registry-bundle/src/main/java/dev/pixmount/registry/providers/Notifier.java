package dev.pixmount.registry.providers;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Format;
import java.io.Closeable;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.log.Logger;

/**
 * Tells listeners of changes. Each has a thread of its own, so one that is slow, or that calls the
 * registry or the framework, holds up nobody.
 */
public final class Notifier implements SynchronousBundleListener, AutoCloseable {
  /** How long closing waits for a listener that it has interrupted. */
  private static final long PATIENCE_MILLIS = 1000;

  private final Logger log;
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

  public Notifier(Logger log) {
    this.log = log;
  }

  Closeable add(Consumer<Format> arrived, Consumer<Format> left, List<Format> present) {
    var subscription = new Subscription(arrived, left);
    present.forEach(format -> subscription.tell(arrived, format));
    subscriptions.add(subscription);
    return subscription;
  }

  void arrived(Format format) {
    subscriptions.forEach(each -> each.tell(each.arrived, format));
  }

  void left(Format format) {
    subscriptions.forEach(each -> each.tell(each.left, format));
  }

  /** A listener that its bundle forgot to close would keep that bundle's class loader alive. */
  @Override
  public void bundleChanged(BundleEvent event) {
    if (event.getType() == BundleEvent.STOPPED) {
      subscriptions.stream()
          .filter(each -> each.belongsTo(event.getBundle()))
          .forEach(Subscription::close);
    }
  }

  @Override
  public void close() {
    subscriptions.forEach(Subscription::close);
  }

  private final class Subscription implements Closeable {
    private final Consumer<Format> arrived;
    private final Consumer<Format> left;
    private volatile @Nullable Thread worker;
    private final ThreadPoolExecutor thread =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            this::newThread,
            new ThreadPoolExecutor.DiscardPolicy());

    Subscription(Consumer<Format> arrived, Consumer<Format> left) {
      this.arrived = requireNonNull(arrived);
      this.left = requireNonNull(left);
      // A thread keeps the classes that were on the stack when it was made: now, not a provider's.
      thread.prestartCoreThread();
    }

    private Thread newThread(Runnable work) {
      var made = new Thread(work, "pixmount-listener");
      made.setDaemon(true);
      worker = made;
      return made;
    }

    void tell(Consumer<Format> listener, Format format) {
      thread.execute(
          () -> {
            try {
              listener.accept(format);
            } catch (RuntimeException | LinkageError e) {
              log.warn("a format listener failed: {}", e.toString());
            }
          });
    }

    boolean belongsTo(Bundle bundle) {
      return Stream.of(arrived, left)
          .anyMatch(listener -> bundle.equals(FrameworkUtil.getBundle(listener.getClass())));
    }

    @Override
    public void close() {
      subscriptions.remove(this);
      thread.getQueue().clear();
      if (Thread.currentThread() == worker) {
        thread.shutdown();
        return;
      }
      thread.shutdownNow();
      try {
        requireNonNull(worker).join(PATIENCE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
