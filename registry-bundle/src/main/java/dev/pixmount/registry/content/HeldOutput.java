package dev.pixmount.registry.content;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Output that waits in a temporary file until it is known to be whole. Closing deletes that. */
public final class HeldOutput extends OutputStream {
  private static final String WHAT = "the output";

  private @Nullable FileContent file;
  private boolean failed;
  private boolean closed;

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (closed) {
      throw new IOException("the output is closed");
    }
    failed = true;
    if (file == null) {
      file = FileContent.temporary(WHAT);
    }
    try {
      file.append(bytes, offset, length);
    } catch (InterruptedIOException e) {
      failed = false;
      throw e;
    } catch (IOException e) {
      throw FileContent.noRoom(WHAT, e);
    }
    failed = false;
  }

  /** Whether the temporary folder has refused the last bytes. */
  public boolean hasFailed() {
    return failed;
  }

  /** Copies all that was written to a stream, and flushes that. */
  public void sendTo(OutputStream out) throws IOException {
    byte[] chunk = new byte[FileContent.MAX_READ];
    long position = 0;
    for (int count = read(0, chunk); count >= 0; count = read(position, chunk)) {
      out.write(chunk, 0, count);
      position += count;
    }
    out.flush();
  }

  private int read(long position, byte[] chunk) throws IOException {
    return file == null ? -1 : file.read(position, chunk, 0, chunk.length);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    if (file != null) {
      file.close();
    }
  }
}
