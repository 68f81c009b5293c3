package dev.pixmount.imageio.bmp;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;
import java.util.Arrays;

/** The rows of an uncompressed BMP, which are fetched many at a time since most run upwards. */
final class StoredRows {
  private static final int BAND_BYTES = 1 << 18;

  private final BmpHeader header;
  private final FileBytes file;
  private final Input input;
  private final int stride;
  private final int bandRows;
  private final byte[] band;
  private int loaded = -1;

  StoredRows(BmpHeader header, FileBytes file, Input input) throws ImageException {
    this.header = header;
    this.file = file;
    this.input = input;
    long rowBits = (long) header.width * header.bits;
    long padded = (rowBits + 31) / 32 * 4;
    // The last row may lack its padding.
    if (!file.holds(header.pixelsAt, padded * (header.height - 1) + (rowBits + 7) / 8)) {
      input.tolerate(ImageException.truncated("the file ends inside the BMP's pixels"));
    }
    bandRows = (int) Math.max(1, Math.min(header.height, BAND_BYTES / padded));
    band = input.allocate(padded * bandRows);
    stride = (int) padded;
  }

  /** Unpacks a row, counted from the top, into one number for each pixel. */
  void read(int y, int[] pixels) throws IOException {
    int stored = header.topDown ? y : header.height - 1 - y;
    if (stored / bandRows != loaded) {
      input.checkpoint();
      loaded = stored / bandRows;
      int read = file.read(header.pixelsAt + (long) loaded * band.length, band, 0, band.length);
      Arrays.fill(band, read, band.length, (byte) 0);
    }
    int start = stored % bandRows * stride;
    int bits = header.bits;
    if (bits < 8) {
      for (int x = 0; x < pixels.length; x++) {
        long bit = (long) x * bits;
        pixels[x] =
            band[start + (int) (bit >> 3)] >> (8 - bits - (int) (bit & 7)) & ((1 << bits) - 1);
      }
      return;
    }
    for (int x = 0, at = start; x < pixels.length; x++) {
      int value = 0;
      for (int shift = 0; shift < bits; shift += 8) {
        value |= (band[at++] & 0xff) << shift;
      }
      pixels[x] = value;
    }
  }
}
