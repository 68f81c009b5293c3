package dev.pixmount.registry.memory;

import java.lang.ref.WeakReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Gets garbage collected, for one thread at a time and at a limited rate. Its lock is taken before
 * the budget's, so no method here may be called with the budget's lock held.
 */
final class Collector {
  /** Collections for calls that wait for heap take at most one part in so many of the time. */
  private static final int FOR_ROOM = 5;

  /** The same for calls that wait for a share, where a collection seldom helps. */
  private static final int FOR_DROPPED_FRAMES = 20;

  private final BooleanSupplier request;
  private final Lock lock = new ReentrantLock();

  // Both are guarded by lock.
  private long lastStart = System.nanoTime();
  private long lastNanos;

  /** Takes a way to request a collection, which tells whether there was one. */
  Collector(BooleanSupplier request) {
    this.request = request;
  }

  /** Requests a collection. False if none came, as with {@code -XX:+DisableExplicitGC}. */
  static boolean systemGc() {
    var canary = new WeakReference<>(new Object());
    System.gc();
    return canary.refersTo(null);
  }

  /** Requests a collection, whatever the rate. */
  void collectNow() throws InterruptedException {
    now(request);
  }

  /** Requests a collection if one is due, so that frames which nobody has closed are found. */
  void findDroppedFrames() {
    ifDue(FOR_DROPPED_FRAMES, request);
  }

  /**
   * Collects and tries the claim, unless a collection is running or ran a moment ago. It does not
   * fill the heap while other calls are at work, since that would take their room.
   */
  boolean makeRoomIfDue(Claim claim) {
    return ifDue(FOR_ROOM, () -> makeRoom(claim, claim::isAlone));
  }

  /** Collects and tries the claim, after any collection that is running. */
  boolean makeRoomNow(Claim claim) throws InterruptedException {
    return now(() -> makeRoom(claim, claim::isPossible));
  }

  private boolean makeRoom(Claim claim, BooleanSupplier mayFill) {
    boolean collected = request.getAsBoolean();
    try (var filler = new Filler()) {
      while (!claim.tryGrant(filler)) {
        if (collected || filler.wasCleared() || !filler.fillUntilCollection(mayFill)) {
          return false;
        }
      }
      return true;
    }
  }

  private boolean now(BooleanSupplier work) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      return timed(work);
    } finally {
      lock.unlock();
    }
  }

  private boolean ifDue(int parts, BooleanSupplier work) {
    if (!lock.tryLock()) {
      return false;
    }
    try {
      return System.nanoTime() - lastStart >= parts * lastNanos && timed(work);
    } finally {
      lock.unlock();
    }
  }

  private boolean timed(BooleanSupplier work) {
    lastStart = System.nanoTime();
    boolean result = work.getAsBoolean();
    lastNanos = System.nanoTime() - lastStart;
    return result;
  }

  /** A call's request for heap. */
  interface Claim {
    /** Whether it would fit, beside what other calls were promised, if the heap were empty. */
    boolean isPossible();

    /** Whether no other call is at work, or has a promise of heap. */
    boolean isAlone();

    /** Sets the heap aside if there is room, with the filler counted as free. */
    boolean tryGrant(Filler filler);
  }
}
