package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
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
 * of its bundle, and may stay in the catalog so that calls wait for its new version.
 */
public final class Provider {
  /** The highest ranking first, then the oldest. */
  static final Comparator<Provider> PRECEDENCE =
      Comparator.comparingInt((Provider provider) -> provider.declaration.ranking())
          .reversed()
          .thenComparingLong(provider -> provider.seniority)
          .thenComparingLong(provider -> provider.declaration.serviceId());

  private static final int STRIPES = 32;

  /** The open leases, spread by thread so that callers seldom share a lock or a cache line. */
  private final List<List<Lease>> stripes =
      Stream.<List<Lease>>generate(() -> new ArrayList<>(2)).limit(STRIPES).toList();

  private final LongAdder calls = new LongAdder();
  private final LongAdder failures = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private volatile Declaration declaration;
  private volatile long seniority;
  private volatile @Nullable InstanceSource instances;
  private volatile boolean isolated;
  private volatile boolean leaving;
  private volatile boolean returning;
  private volatile OptionalLong returnDeadline = OptionalLong.empty();

  Provider(Declaration declaration, InstanceSource instances) {
    this.declaration = declaration;
    this.instances = instances;
    seniority = declaration.serviceId();
  }

  Declaration declaration() {
    return declaration;
  }

  void redeclare(Declaration changed) {
    declaration = changed;
  }

  /** A new version takes the old one's place in the order of providers that have its ranking. */
  void inheritSeniority(Provider older) {
    seniority = Math.min(seniority, older.seniority);
  }

  boolean isFormat() {
    return declaration instanceof FormatDeclaration;
  }

  /** What the provider of a format declares. */
  FormatDeclaration formatDeclaration() {
    return (FormatDeclaration) declaration;
  }

  /** The provider of a format, without its counts. */
  public Format format() {
    return new Listing(formatDeclaration());
  }

  /** Whether it is picked by a signature or a name, and not asked about every file. */
  public boolean isSpecific() {
    return !formatDeclaration().probesAnything();
  }

  Format listing() {
    return new Listing(formatDeclaration(), isolated, calls.sum(), failures.sum(), time());
  }

  /** The provider of an operation. */
  public OperationListing operation() {
    return new OperationListing(
        (OperationDeclaration) declaration, calls.sum(), failures.sum(), time());
  }

  private Duration time() {
    return Duration.ofNanos(nanos.sum());
  }

  /** Whether new calls go to a child process. */
  boolean isIsolated() {
    return isolated;
  }

  void isolate(boolean value) {
    isolated = value;
  }

  boolean isServing() {
    return !leaving;
  }

  boolean hasLeases() {
    for (List<Lease> stripe : stripes) {
      synchronized (stripe) {
        if (!stripe.isEmpty()) {
          return true;
        }
      }
    }
    return false;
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
    return start(call, stripeOfThisThread(), false, () -> !leaving);
  }

  /** Makes a write part of the call that reads its frames, if this thread made one here. */
  void pairWithRead(Lease write) {
    List<Lease> stripe = stripeOfThisThread();
    synchronized (stripe) {
      for (Lease open : stripe) {
        if (open.isUsedBy(Thread.currentThread()) && open.pairWith(write)) {
          return;
        }
      }
    }
  }

  @SuppressWarnings("deprecation") // threadId() comes after Java 17
  private List<Lease> stripeOfThisThread() {
    return stripes.get((int) (Thread.currentThread().getId() * 7 % STRIPES));
  }

  /**
   * Starts a call on a provider that is leaving, if this thread has a lease here. The new lease
   * goes into the same stripe, which the drain is still waiting for.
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
    // A stopping bundle gives no instance, even before the tracker has been told that it stops.
    if (!lease.activate() && (leaving || source.isStopping())) {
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

  void countCall() {
    calls.increment();
  }

  void countFailure() {
    failures.increment();
  }

  void countTime(long spentNanos) {
    nanos.add(spentNanos);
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

  /**
   * Waits for the running calls, cancels those that outlast the timeout, and counts them. A trial's
   * calls are cancelled at once, since only one that hangs is still there.
   */
  int drain(RegistrySettings settings) {
    stripes.forEach(stripe -> takeOut(stripe, Lease::isForTrial).forEach(Lease::cancel));
    long deadline = System.nanoTime() + settings.drainTimeout().toNanos();
    boolean interrupted = false;
    List<Lease> overdue = new ArrayList<>();
    for (List<Lease> stripe : stripes) {
      synchronized (stripe) {
        while (!stripe.isEmpty() && deadline - System.nanoTime() > 0) {
          try {
            TimeUnit.NANOSECONDS.timedWait(stripe, deadline - System.nanoTime());
          } catch (InterruptedException e) {
            interrupted = true; // an interrupt of this thread must not cancel other threads' calls
          }
        }
        overdue.addAll(takeOut(stripe, any -> true));
      }
    }
    overdue.forEach(Lease::cancel);
    instances = null;
    returnDeadline = OptionalLong.of(System.nanoTime() + settings.updateWait().toNanos());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return overdue.size();
  }

  private static List<Lease> takeOut(List<Lease> stripe, Predicate<Lease> which) {
    synchronized (stripe) {
      List<Lease> taken = stripe.stream().filter(which).toList();
      stripe.removeAll(taken);
      return taken;
    }
  }
}
