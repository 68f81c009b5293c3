package dev.pixmount.heif.pixels;

import dev.pixmount.api.Layout;

/** Reads and writes the samples of a row, which have one byte or two. */
record Samples(int bytes) {
  Samples(Layout layout) {
    this(layout.depth() / 8);
  }

  int max() {
    return bytes == 1 ? 0xff : 0xffff;
  }

  int get(byte[] row, int at) {
    return bytes == 1 ? row[at] & 0xff : (row[at] & 0xff) << 8 | (row[at + 1] & 0xff);
  }

  /** Returns the place of the next sample. */
  int put(byte[] row, int at, int value) {
    if (bytes == 2) {
      row[at] = (byte) (value >> 8);
    }
    row[at + bytes - 1] = (byte) value;
    return at + bytes;
  }
}
