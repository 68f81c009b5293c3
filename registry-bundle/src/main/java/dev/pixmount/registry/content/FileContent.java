package dev.pixmount.registry.content;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** A regular file, up to the length it had when it was opened. */
final class FileContent extends Content {
  /** A channel reads through a direct buffer of the size asked for, which its thread then keeps. */
  static final int MAX_READ = 1 << 18;

  private final SeekableByteChannel channel;
  private long size;

  FileContent(SeekableByteChannel channel, long size) {
    this.channel = channel;
    this.size = size;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    int count = (int) Math.min(Math.min(length, MAX_READ), size - position);
    return count <= 0 ? -1 : channel.position(position).read(ByteBuffer.wrap(into, offset, count));
  }

  @Override
  public long reach(long position) {
    return Math.min(position, size);
  }

  void append(byte[] bytes, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count =
          channel
              .position(size)
              .write(ByteBuffer.wrap(bytes, done, Math.min(MAX_READ, length - done)));
      done += count;
      size += count;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
