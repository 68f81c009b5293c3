package dev.pixmount.launcher.framework;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * How long to wait for bundles' own code. Time in which the registry waits for running calls does
 * not count, since {@code swap.drain-ms} bounds that.
 */
final class Patience {
  static final Duration LIMIT = Duration.ofSeconds(30);

  /** Nobody tells when a drain begins or ends. */
  private static final long LOOK_MILLIS = 500;

  private final BooleanSupplier draining;

  Patience(BooleanSupplier draining) {
    this.draining = draining;
  }

  /** Returns whether the end came in time. */
  boolean await(End end) throws InterruptedException {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    while (!end.comesWithin(LOOK_MILLIS)) {
      if (draining.getAsBoolean()) {
        deadline = System.nanoTime() + LIMIT.toNanos();
      } else if (deadline - System.nanoTime() <= 0) {
        return false;
      }
    }
    return true;
  }

  /** The same for what cannot be left half done. An interrupt is kept for afterwards. */
  boolean awaitUninterruptibly(CountDownLatch latch) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return await(millis -> latch.await(millis, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Something to wait for. */
  interface End {
    boolean comesWithin(long millis) throws InterruptedException;
  }
}
