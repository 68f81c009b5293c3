package dev.pixmount.jpg.writing;

import java.io.IOException;

/**
 * A stretch of a scan, as steps that are each one code or a few. From its highest bit down, a step
 * has 16 bits for its number, and 16 that end with its last value.
 */
final class Steps {
  /** No MCU has more. */
  static final int IN_AN_MCU = 6 * 64;

  private final int[] steps;
  private int count;

  Steps(int capacity) {
    steps = new int[capacity + IN_AN_MCU];
  }

  void add(int number, long bits) {
    steps[count++] = number << 16 | (char) bits;
  }

  boolean isFull() {
    return count > steps.length - IN_AN_MCU;
  }

  void clear() {
    count = 0;
  }

  void countInto(int[] counts) {
    for (int i = 0; i < count; i++) {
      counts[steps[i] >>> 16]++;
    }
  }

  /** Writes each step's {@linkplain CodeMap replacement}, with the value that it had. */
  void write(long[] replacements, ScanWriter out) throws IOException {
    for (int from = 0; from < count; from += IN_AN_MCU) {
      out.prepare();
      for (int i = from; i < Math.min(count, from + IN_AN_MCU); i++) {
        long replacement = replacements[steps[i] >>> 16];
        long value = steps[i] & ~(-1L << (replacement >> 8));
        out.put(replacement >>> 16 | value, (int) replacement & 0xff);
      }
    }
  }
}
