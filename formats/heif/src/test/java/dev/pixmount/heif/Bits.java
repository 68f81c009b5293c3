package dev.pixmount.heif;

import java.io.ByteArrayOutputStream;

/** Writes bits, the highest first. */
final class Bits {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int current;
  private int count;

  Bits put(int length, long value) {
    for (int i = length - 1; i >= 0; i--) {
      current = current << 1 | (int) (value >> i & 1);
      if (++count % 8 == 0) {
        bytes.write(current);
      }
    }
    return this;
  }

  /** Exp-Golomb numbers. */
  Bits variable(int... values) {
    for (int value : values) {
      put(2 * (32 - Integer.numberOfLeadingZeros(value + 1)) - 1, value + 1);
    }
    return this;
  }

  /** A one, and zeros up to the next byte. */
  Bits stop() {
    return put(1, 1).put(-count & 7, 0);
  }

  byte[] end() {
    return stop().bytes.toByteArray();
  }
}
