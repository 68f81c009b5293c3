package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One service, and the calls that are running on it. Once it has left and drained, it holds nothing
 * of its bundle, and may stay in the catalog as the promise of a new version.
 */
public final class Provider {
  private static final int STRIPES = 32;

  /** The open leases, spread by thread so that callers seldom meet on a lock or a cache line. */
  private final List<List<Lease>> stripes =
      Stream.<List<Lease>>generate(() -> new ArrayList<>(2)).limit(STRIPES).toList();

  private final LongAdder calls = new LongAdder();
  private final LongAdder failures = new LongAdder();
  private volatile Declaration declaration;
  private volatile @Nullable InstanceSource instances;
  private volatile boolean leaving;
  private volatile boolean returning;
  private volatile OptionalLong returnDeadline = OptionalLong.empty();

  Provider(Declaration declaration, InstanceSource instances) {
    this.declaration = declaration;
    this.instances = instances;
  }

  Declaration declaration() {
    return declaration;
  }

  void redeclare(Declaration changed) {
    declaration = changed;
  }

  /** The provider without its counts, which cost a little to add up. */
  public Format format() {
    return new Listing(declaration, 0, 0);
  }

  /** Whether it is picked by a signature or a name, and not asked about every file. */
  public boolean isSpecific() {
    return !declaration.probesAnything();
  }

  Format listing() {
    return new Listing(declaration, calls.sum(), failures.sum());
  }

  boolean isServing() {
    return !leaving;
  }

  boolean isDrained() {
    return instances == null;
  }

  /** Whether it has left for an update whose new version may still come. */
  boolean isExpected() {
    return returning
        && returnDeadline.stream().allMatch(deadline -> deadline - System.nanoTime() > 0);
  }

  /** Starts a call, or returns null if the provider is leaving. */
  @Nullable Lease lease(Call call) {
    @SuppressWarnings("deprecation") // threadId() comes after Java 17
    List<Lease> stripe = stripes.get((int) (Thread.currentThread().getId() * 7 % STRIPES));
    return start(call, stripe, false, () -> !leaving);
  }

  /**
   * Starts a call on a provider that is leaving, if this thread has frames open here. The new lease
   * lies beside theirs, where the drain has not yet passed.
   *
   * @param anyFrames whether frames count that were themselves opened this way
   */
  @Nullable Lease join(Call call, boolean anyFrames) {
    Predicate<Lease> entitles =
        open -> open.isUsedBy(Thread.currentThread()) && (anyFrames || !open.hasJoined());
    for (List<Lease> stripe : stripes) {
      Lease lease = start(call, stripe, true, () -> stripe.stream().anyMatch(entitles));
      if (lease != null) {
        return lease;
      }
    }
    return null;
  }

  private @Nullable Lease start(
      Call call, List<Lease> stripe, boolean joining, BooleanSupplier allowed) {
    InstanceSource source = instances;
    Lease lease;
    synchronized (stripe) {
      if (source == null || !allowed.getAsBoolean()) {
        return null;
      }
      lease = new Lease(this, stripe, call, source, joining);
      stripe.add(lease);
    }
    if (!lease.activate() && (leaving || source.isStopping())) { // the news may be on its way
      leave();
      release(stripe, lease);
      return null;
    }
    return lease;
  }

  void release(List<Lease> stripe, Lease lease) {
    synchronized (stripe) {
      stripe.remove(lease);
      if (leaving) {
        stripe.notifyAll();
      }
    }
  }

  void count(boolean failed) {
    calls.increment();
    if (failed) {
      failures.increment();
    }
  }

  /** Takes no more calls. */
  synchronized void leave() {
    InstanceSource source = instances;
    if (!leaving) {
      returning = source != null && source.isRestarting();
      leaving = true;
    }
  }

  void abandonReturn() {
    returning = false;
  }

  /** Waits for the running calls, cancels those that outlast the timeout, and counts them. */
  int drain(Settings settings) {
    long deadline = System.nanoTime() + settings.drainTimeout().toNanos();
    boolean interrupted = false;
    List<Lease> stragglers = new ArrayList<>();
    for (List<Lease> stripe : stripes) {
      synchronized (stripe) {
        while (!stripe.isEmpty() && deadline - System.nanoTime() > 0) {
          try {
            TimeUnit.NANOSECONDS.timedWait(stripe, deadline - System.nanoTime());
          } catch (InterruptedException e) {
            interrupted = true; // the calls are not this thread's to give up
          }
        }
        stragglers.addAll(stripe);
        stripe.clear();
      }
    }
    stragglers.forEach(Lease::cancel);
    instances = null;
    returnDeadline = OptionalLong.of(System.nanoTime() + settings.updateWait().toNanos());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return stragglers.size();
  }
}
