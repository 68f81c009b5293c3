package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;

/**
 * The rows of one image or interlace pass, unfiltered and unpacked. Many rows are inflated at a
 * time, because zlib is slow near the end of its output buffer.
 */
final class Scanlines {
  private static final int BLOCK_BYTES = 1 << 18;

  private final Input input;
  private final ImageData data;
  private final Unpacker unpacker;
  private final int width;
  private final int step;
  private final int stride;
  private final byte[] block;
  private final byte[] unpacked;
  private long uninflated;
  private int current;
  private int filled;

  Scanlines(Input input, Preamble preamble, ImageData data, int width, int height)
      throws ImageException {
    this.input = input;
    this.data = data;
    this.width = width;
    unpacker = preamble.unpacker();
    step = preamble.header().filterStep();
    long rowBytes = 1 + preamble.header().rowBytes(width);
    uninflated = rowBytes * height;
    block = input.allocate(rowBytes + Math.max(rowBytes, Math.min(uninflated, BLOCK_BYTES)));
    unpacked =
        unpacker.isNeeded() ? input.allocate((long) width * unpacker.layout().pixelBytes()) : block;
    stride = (int) rowBytes;
    filled = stride; // the row above the first is zeros
  }

  /** Decodes the next row into {@link #pixels()}, and returns where it starts. */
  int next() throws IOException {
    input.checkpoint();
    if (block.length - current - stride < stride) {
      System.arraycopy(block, current, block, 0, filled - current);
      filled -= current;
      current = 0;
    }
    current += stride;
    while (filled < current + stride) {
      int count = data.read(block, filled, (int) Math.min(uninflated, block.length - filled));
      filled += count;
      uninflated -= count;
    }
    Unfilter.apply(block[current], block, current + 1, stride - 1, step);
    if (!unpacker.isNeeded()) {
      return current + 1;
    }
    unpacker.unpack(block, current + 1, unpacked, width);
    return 0;
  }

  byte[] pixels() {
    return unpacked;
  }
}
