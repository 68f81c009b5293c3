package dev.pixmount.webp;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Holds the frames of an animation, since a file starts with its length. They go to a temporary
 * file once they are many.
 */
final class Spool implements Closeable {
  private static final int IN_MEMORY = 1 << 20;

  private final ByteArrayOutputStream recent = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long length;

  void add(byte[] bytes) throws IOException {
    if (recent.size() > IN_MEMORY) {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("pixmount-", ".webp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      recent.writeTo(Channels.newOutputStream(file));
      recent.reset();
    }
    recent.writeBytes(bytes);
    length += bytes.length;
  }

  long length() {
    return length;
  }

  void writeTo(OutputStream out) throws IOException {
    if (file != null) {
      Channels.newInputStream(file.position(0)).transferTo(out);
    }
    recent.writeTo(out);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
