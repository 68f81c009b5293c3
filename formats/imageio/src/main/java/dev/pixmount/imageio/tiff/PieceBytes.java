package dev.pixmount.imageio.tiff;

import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;

/** The stored bytes of a page's strips or tiles, with the highest bit first in any fill order. */
final class PieceBytes {
  private final FileBytes file;
  private final boolean bitsReversed;

  PieceBytes(Directory page) throws IOException {
    file = page.file().bytes();
    bitsReversed = page.number(Tag.FILL_ORDER, 1) == 2;
  }

  /** Returns how many bytes were read, which is fewer than the count if the file ends first. */
  int read(long position, byte[] target, int at, int count) throws IOException {
    int read = file.read(position, target, at, count);
    for (int i = at; bitsReversed && i < at + read; i++) {
      target[i] = (byte) (Integer.reverse(target[i]) >> 24);
    }
    return read;
  }
}
