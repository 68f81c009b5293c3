package dev.pixmount.registry.content;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A file that the caller has opened, and may read in other calls at the same time. */
final class BorrowedContent extends Content {
  private final FileChannel channel;
  private final long size;

  BorrowedContent(FileChannel channel, long size) {
    this.channel = channel;
    this.size = size;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    int count = (int) Math.min(Math.min(length, FileContent.MAX_READ), size - position);
    return count <= 0
        ? -1
        : move(() -> channel.read(ByteBuffer.wrap(into, offset, count), position));
  }

  @Override
  public long reach(long position) {
    return Math.min(position, size);
  }

  @Override
  public void close() {}
}
