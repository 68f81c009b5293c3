package dev.pixmount.webp;

import dev.pixmount.api.ImageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** An ANMF chunk (section 2.7.1.1): where a frame goes, for how long, and what becomes of it. */
record Frame(
    int left, int top, Duration delay, boolean blends, boolean isDisposed, Bitstream data) {
  static final int HEADER = 16;

  /** Reads the chunk at which the reader stands. */
  static Frame read(RiffReader chunks) throws IOException {
    long end = chunks.end();
    ByteBuffer head = chunks.head(HEADER);
    chunks.descend();
    if (!chunks.next(end)) {
      throw ImageException.malformed("the WebP has an empty frame");
    }
    Bitstream data = Bitstream.read(chunks, end);
    chunks.resumeAt(end + (end & 1));
    int flags = head.get(15);
    return new Frame(
        2 * RiffReader.int24(head, 0),
        2 * RiffReader.int24(head, 3),
        Duration.ofMillis(RiffReader.int24(head, 12)),
        (flags & 2) == 0,
        (flags & 1) != 0,
        data);
  }

  boolean liesWithin(int width, int height) {
    return left + data.width() <= width && top + data.height() <= height;
  }

  boolean covers(int width, int height) {
    return data.width() == width && data.height() == height;
  }
}
