package dev.pixmount.heif.bitstream;

import dev.pixmount.api.ImageException;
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

  /** Reads a number of up to 31 bits. */
  int number(int count) {
    return (int) read(count);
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

  /** An Exp-Golomb number that the standard bounds. */
  int variable(int max) throws ImageException {
    long value = variable();
    if (value > max) {
      throw ImageException.malformed("a number in the coded picture's header is out of range");
    }
    return (int) value;
  }

  void skipVariables(long count) {
    for (long i = 0; i < count; i++) {
      variable();
    }
  }
}
