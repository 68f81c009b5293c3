package dev.pixmount.png;

import dev.pixmount.api.Image;
import java.util.Arrays;

/** The part of a picture that one run of data chunks stores, as packed and filtered rows. */
record FrameRows(Header header, FrameControl frame, Packer packer) {
  /** A part of an image that is in memory. */
  static FrameRows of(Header header, Image image, FrameControl frame) {
    int step = image.layout().pixelBytes();
    return new FrameRows(
        header,
        frame,
        (y, row) -> {
          int start = ((frame.top() + y) * image.width() + frame.left()) * step;
          pack(header, image.pixels(), start, frame.width(), row, 0);
        });
  }

  int rowBytes() {
    return (int) header.rowBytes(frame.width());
  }

  /** Filters the rows from one up to another, or else stores them with no filter. */
  byte[] rows(int from, int to, boolean filtered) {
    byte[] out = new byte[(to - from) * (rowBytes() + 1)];
    byte[] row = new byte[rowBytes()];
    byte[] prior = new byte[rowBytes()];
    if (from > 0) {
      packer.pack(from - 1, prior);
    }
    for (int y = from; y < to; y++) {
      packer.pack(y, row);
      int type = filtered ? Filter.choose(row, prior, header.filterStep()) : Filter.NONE;
      Filter.apply(type, row, prior, header.filterStep(), out, (y - from) * (row.length + 1));
      byte[] spare = prior;
      prior = row;
      row = spare;
    }
    return out;
  }

  /** Puts some pixels into a row as the file stores them. */
  static void pack(Header header, byte[] pixels, int start, int width, byte[] row, int offset) {
    int depth = header.depth();
    int length = (int) header.rowBytes(width);
    if (depth >= 8) {
      System.arraycopy(pixels, start, row, offset, length);
      return;
    }
    Arrays.fill(row, offset, offset + length, (byte) 0);
    int perByte = 8 / depth;
    for (int x = 0; x < width; x++) {
      // A grey sample that fits the depth repeats its bits, so the low ones serve as for an index.
      int sample = pixels[start + x] & ((1 << depth) - 1);
      row[offset + x / perByte] |= (byte) (sample << (8 - depth - x % perByte * depth));
    }
  }

  /** Gives the packed rows, to any thread. */
  interface Packer {
    void pack(int y, byte[] row);
  }
}
