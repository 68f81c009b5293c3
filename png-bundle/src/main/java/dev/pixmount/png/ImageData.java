package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Inflates one image's run of IDAT or fdAT chunks (section 10). The zlib checksum is not computed:
 * each chunk has its own, and browsers read past a wrong one.
 */
final class ImageData implements AutoCloseable {
  private static final int SEQUENCE_NUMBER_BYTES = 4;

  private final ChunkReader chunks;
  private final String type;
  private final Inflater inflater = new Inflater(true);
  private final byte[] buffer = new byte[1 << 16];
  private int zlibHeaderLeft;
  private int sequenceNumberLeft;

  ImageData(ChunkReader chunks, boolean hasZlibHeader) {
    this.chunks = chunks;
    type = chunks.type();
    zlibHeaderLeft = hasZlibHeader ? 2 : 0;
    enterChunk();
  }

  /** Inflates at least one byte. */
  int read(byte[] out, int length) throws IOException {
    try {
      int count;
      while ((count = inflater.inflate(out, 0, length)) == 0) {
        if (inflater.finished()) {
          throw tooShort();
        }
        refill();
      }
      return count;
    } catch (DataFormatException e) {
      throw ImageException.malformed("the PNG's image data is corrupt: " + e.getMessage());
    }
  }

  /** Inflates and drops bytes. */
  void skip(long count) throws IOException {
    byte[] scratch = new byte[1 << 16];
    for (long left = count; left > 0; ) {
      left -= read(scratch, (int) Math.min(left, scratch.length));
    }
  }

  private void refill() throws IOException {
    while (chunks.remaining() == 0) {
      chunks.finish();
      chunks.expectNext();
      if (chunks.is(type)) {
        enterChunk();
      } else if (chunks.isCritical() || chunks.is(Chunk.FRAME)) {
        throw tooShort();
      } else {
        chunks.finish();
      }
    }
    if (sequenceNumberLeft > 0) {
      sequenceNumberLeft -= chunks.read(buffer, sequenceNumberLeft);
    } else if (zlibHeaderLeft > 0) {
      zlibHeaderLeft -= chunks.read(buffer, zlibHeaderLeft);
    } else {
      inflater.setInput(buffer, 0, chunks.read(buffer, buffer.length));
    }
  }

  private void enterChunk() {
    sequenceNumberLeft = type.equals(Chunk.FRAME_DATA) ? SEQUENCE_NUMBER_BYTES : 0;
  }

  private static ImageException tooShort() {
    return ImageException.malformed("the PNG's image data stops before the last row");
  }

  @Override
  public void close() {
    inflater.end();
  }
}
