package dev.pixmount.registry.content;

import dev.pixmount.common.text.FailureText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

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

  /**
   * An empty file in the temporary folder, which is deleted when it is closed.
   *
   * @param what names its content for a failure
   */
  static FileContent temporary(String what) throws IOException {
    try {
      return new FileContent(
          Files.newByteChannel(
              Files.createTempFile("pixmount-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE),
          0);
    } catch (IOException e) {
      throw noRoom(what, e);
    }
  }

  /** The failure for what the temporary folder does not take. */
  static IOException noRoom(String what, IOException cause) {
    return new IOException(
        "%s cannot be kept in the temporary folder %s (%s); name another with -Djava.io.tmpdir"
            .formatted(what, System.getProperty("java.io.tmpdir"), FailureText.of(cause)),
        cause);
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    int count = (int) Math.min(Math.min(length, MAX_READ), size - position);
    return count <= 0
        ? -1
        : move(() -> channel.position(position).read(ByteBuffer.wrap(into, offset, count)));
  }

  @Override
  public long reach(long position) {
    return Math.min(position, size);
  }

  void append(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      ByteBuffer part = ByteBuffer.wrap(bytes, offset + done, Math.min(MAX_READ, length - done));
      int count = move(() -> channel.position(size).write(part));
      done += count;
      size += count;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
