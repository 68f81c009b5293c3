package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;

/** The compressed bytes of one piece after another, a buffer at a time. */
final class PieceData {
  private static final int BUFFER_BYTES = 1 << 16;

  /** It has room for a whole word to be read at its last byte. */
  final byte[] buffer;

  private final PieceBytes file;
  private final Extents extents;
  private long position;
  private long end;

  PieceData(Directory page, Grid grid, Extents extents, Input input) throws IOException {
    extents.checkSharing(grid, 0);
    this.extents = extents;
    file = new PieceBytes(page);
    buffer = input.allocate(Math.min(BUFFER_BYTES, extents.longest()) + Long.BYTES);
  }

  void open(int piece) {
    position = extents.offset(piece);
    end = position + extents.length(piece);
  }

  boolean hasMore() {
    return position < end;
  }

  /** Reads on into the buffer after the bytes that are kept, and returns how many it then holds. */
  int fill(int kept) throws IOException {
    int count = (int) Math.min(end - position, buffer.length - Long.BYTES - kept);
    int filled = kept + file.read(position, buffer, kept, count);
    position += count;
    return filled;
  }

  static ImageException tooShort() {
    return ImageException.malformed("a strip or tile of the TIFF has too few pixels");
  }

  static ImageException corrupt() {
    return ImageException.malformed(
        "the compressed data of a strip or tile of the TIFF is corrupt");
  }
}
