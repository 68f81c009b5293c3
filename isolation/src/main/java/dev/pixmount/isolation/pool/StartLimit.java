package dev.pixmount.isolation.pool;

import java.util.concurrent.TimeUnit;

/**
 * How soon a lost child may be replaced: at once for the first few, and then at a steady rate that
 * leaves the machine to other work. Times are those of {@link System#nanoTime}.
 */
final class StartLimit {
  static final int AT_ONCE = 8;
  static final long INTERVAL = TimeUnit.SECONDS.toNanos(3);

  /** When the losses so far will have been paid off, at one for each interval. */
  private long paidOff;

  StartLimit(long now) {
    paidOff = now;
  }

  void lost(long now) {
    long owed = Math.min(Math.max(0, paidOff - now), (AT_ONCE + 1) * INTERVAL);
    paidOff = now + owed + INTERVAL;
  }

  boolean allowsStart(long now) {
    return paidOff - now <= AT_ONCE * INTERVAL;
  }
}
