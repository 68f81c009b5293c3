package dev.pixmount.api;

/** The range check that the value types share. */
final class Range {
  private Range() {}

  static void check(String name, long value, long min, long max) {
    if (value < min || value > max) {
      String range = max >= Integer.MAX_VALUE ? "at least " + min : "from " + min + " to " + max;
      throw new IllegalArgumentException(name + " must be " + range + ", not " + value);
    }
  }
}
