package dev.pixmount.heif.pixels;

import java.io.IOException;

/** Rows of pixels, which are asked for from top to bottom. */
public interface Scanlines {
  /** Writes a row into an array, from an offset. */
  void read(int y, byte[] into, int offset) throws IOException;
}
