package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;

/** The rows of one image or interlace pass, unfiltered and unpacked. */
final class ScanlineReader {

  private final Input input;
  private final ImageData data;
  private final Unpacker unpacker;
  private final int width;
  private final int step;
  private final byte[] filter = new byte[1];
  private final byte[] unpacked;
  private byte[] row;
  private byte[] prior;

  ScanlineReader(Input input, Preamble preamble, ImageData data, int width) throws ImageException {
    this.input = input;
    this.data = data;
    this.width = width;
    unpacker = preamble.unpacker();
    step = preamble.header().filterStep();
    row = input.allocate(preamble.header().rowBytes(width));
    prior = input.allocate(row.length);
    unpacked =
        input.allocate(unpacker.isNeeded() ? (long) width * unpacker.layout().pixelBytes() : 0);
  }

  /** Decodes the next row, into an array that is good until the next call. */
  byte[] next() throws IOException {
    input.checkpoint();
    byte[] spare = prior;
    prior = row;
    row = spare;
    data.read(filter, 1);
    data.read(row, row.length);
    Unfilter.apply(filter[0], row, prior, step);
    if (!unpacker.isNeeded()) {
      return row;
    }
    unpacker.unpack(row, unpacked, width);
    return unpacked;
  }
}
