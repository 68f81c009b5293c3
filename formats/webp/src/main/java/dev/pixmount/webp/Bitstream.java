package dev.pixmount.webp;

import dev.pixmount.api.ImageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/**
 * One coded picture: a VP8 chunk with any ALPH chunk before it, or a VP8L chunk.
 *
 * @param start where the first of those chunks starts, with its header
 * @param dataStart where the content of the VP8 or VP8L chunk starts
 */
record Bitstream(
    long start,
    long dataStart,
    long end,
    int width,
    int height,
    boolean hasAlpha,
    boolean isLossless) {
  private static final int SIDE_MASK = 0x3fff;

  /** Whether a chunk is the first of a bitstream. */
  static boolean startsAt(RiffReader chunks) {
    return Set.of("ALPH", "VP8 ", "VP8L").contains(chunks.type());
  }

  /** Reads from the chunk at which the reader stands, up to an end. */
  static Bitstream read(RiffReader chunks, long limit) throws IOException {
    long alphaStart = -1;
    do {
      long start = chunks.start() - RiffReader.CHUNK_HEADER;
      if (chunks.type().equals("ALPH")) {
        alphaStart = alphaStart < 0 ? start : alphaStart;
      } else if (chunks.type().equals("VP8L")) {
        ByteBuffer head = chunks.head(5);
        int bits = head.getInt(1);
        require(head.get(0) == 0x2f);
        return new Bitstream(
            start,
            chunks.start(),
            chunks.end(),
            (bits & SIDE_MASK) + 1,
            (bits >> 14 & SIDE_MASK) + 1,
            (bits >> 28 & 1) != 0,
            true);
      } else if (chunks.type().equals("VP8 ")) {
        ByteBuffer head = chunks.head(10);
        int width = head.getChar(6) & SIDE_MASK;
        int height = head.getChar(8) & SIDE_MASK;
        require(RiffReader.int24(head, 3) == 0x2a019d && width > 0 && height > 0);
        return new Bitstream(
            alphaStart < 0 ? start : alphaStart,
            chunks.start(),
            chunks.end(),
            width,
            height,
            alphaStart >= 0,
            false);
      }
    } while (chunks.next(limit));
    throw ImageException.malformed("the WebP has a frame without image data");
  }

  long pixels() {
    return (long) width * height;
  }

  private static void require(boolean valid) throws ImageException {
    if (!valid) {
      throw ImageException.malformed("the header of the WebP's image data is broken");
    }
  }
}
