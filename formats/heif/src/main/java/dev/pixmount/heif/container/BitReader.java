package dev.pixmount.heif.container;

import java.nio.ByteBuffer;

/** Reads bits, the highest first. Past the end it throws, as its buffer does. */
final class BitReader {
  private final ByteBuffer bytes;
  private final boolean escaped;
  private int zeros;
  private int current;
  private int left;

  /** In escaped data, as HEVC has it, a 3 after two zero bytes is padding. */
  BitReader(ByteBuffer bytes, boolean escaped) {
    this.bytes = bytes;
    this.escaped = escaped;
  }

  /** Reads any number of bits, of which the last 64 are returned. */
  long read(int count) {
    long value = 0;
    for (int i = 0; i < count; i++) {
      if (left == 0) {
        current = bytes.get();
        if (escaped && zeros >= 2 && current == 3) {
          current = bytes.get();
          zeros = 0;
        }
        zeros = current == 0 ? zeros + 1 : 0;
        left = 8;
      }
      value = value << 1 | (current >> --left & 1);
    }
    return value;
  }

  boolean flag() {
    return read(1) != 0;
  }

  /** An Exp-Golomb number. */
  long variable() {
    int length = 0;
    while (length < 32 && !flag()) {
      length++;
    }
    return (1L << length) - 1 + read(length);
  }
}
