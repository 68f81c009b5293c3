package dev.pixmount.http.exchange;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that is reached only through its channel, and that several readers can share. */
record OpenFile(Path path, FileChannel channel) {
  /** A channel goes through a direct buffer of the size asked for, which its thread then keeps. */
  private static final int MAX_TRANSFER = 1 << 16;

  /** On Unix it loses its name at once, and Windows deletes it when the process ends. */
  static OpenFile temporary() throws IOException {
    Path path = Files.createTempFile("pixmount-", ".body");
    try {
      return new OpenFile(path, FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE));
    } catch (IOException e) {
      Files.deleteIfExists(path);
      throw e;
    }
  }

  void append(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      done +=
          channel.write(
              ByteBuffer.wrap(bytes, offset + done, Math.min(MAX_TRANSFER, count - done)));
    }
  }

  /** A stream from the start, with a position of its own. */
  InputStream reader() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count =
            channel.read(ByteBuffer.wrap(into, offset, Math.min(MAX_TRANSFER, length)), position);
        position += Math.max(0, count);
        return count;
      }
    };
  }
}
