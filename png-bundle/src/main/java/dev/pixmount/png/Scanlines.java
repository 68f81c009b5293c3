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
  private final byte[] block;
  private final byte[] unpacked;
  private byte[] row;
  private byte[] prior;
  private long uninflated;
  private int at;
  private int filled;

  Scanlines(Input input, Preamble preamble, ImageData data, int width, int height)
      throws ImageException {
    this.input = input;
    this.data = data;
    this.width = width;
    unpacker = preamble.unpacker();
    step = preamble.header().filterStep();
    row = input.allocate(preamble.header().rowBytes(width));
    prior = input.allocate(row.length);
    unpacked =
        input.allocate(unpacker.isNeeded() ? (long) width * unpacker.layout().pixelBytes() : 0);
    uninflated = (1L + row.length) * height;
    block = new byte[(int) Math.min(uninflated, BLOCK_BYTES)];
  }

  /** Decodes the next row, into an array that is good until the next call. */
  byte[] next() throws IOException {
    input.checkpoint();
    byte[] spare = prior;
    prior = row;
    row = spare;
    refill();
    int filter = block[at++];
    for (int done = 0; done < row.length; ) {
      refill();
      int count = Math.min(row.length - done, filled - at);
      System.arraycopy(block, at, row, done, count);
      at += count;
      done += count;
    }
    Unfilter.apply(filter, row, prior, step);
    if (!unpacker.isNeeded()) {
      return row;
    }
    unpacker.unpack(row, unpacked, width);
    return unpacked;
  }

  private void refill() throws IOException {
    if (at == filled) {
      filled = data.read(block, (int) Math.min(uninflated, block.length));
      uninflated -= filled;
      at = 0;
    }
  }
}
