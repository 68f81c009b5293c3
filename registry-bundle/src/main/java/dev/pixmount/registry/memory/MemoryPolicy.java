package dev.pixmount.registry.memory;

import java.time.Duration;

/**
 * The memory settings in force.
 *
 * @param budget the bytes that all calls together may use, on the heap and outside it
 * @param nativeCeiling the most that a call may use outside the heap, even when it is alone
 * @param patience how long a call waits for room, in all
 */
public record MemoryPolicy(long budget, long nativeCeiling, Duration patience) {
  /**
   * What is left beside child processes. Half always is, so that small calls still run together.
   */
  public MemoryPolicy less(long childBytes) {
    return childBytes == 0
        ? this
        : new MemoryPolicy(Math.max(budget / 2, budget - childBytes), nativeCeiling, patience);
  }
}
