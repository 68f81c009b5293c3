package dev.pixmount.http.exchange;

import dev.pixmount.api.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A body that is written whole before it is read, so that no worker waits for the network. It is in
 * memory while it is small and there is room, and otherwise in a temporary file. The system removes
 * that file even if the process is killed.
 */
public final class Spool extends OutputStream {
  private static final int MAX_IN_MEMORY = 1 << 20;

  private final SpoolSpace space;
  private final long limit;
  private byte[] bytes = {};
  private long length;
  private long onDisk;
  private @Nullable OpenFile file;
  private boolean closed;

  /** A write throws a {@link Problem} if it goes over the limit, or if the space is full. */
  public Spool(SpoolSpace space, long limit) {
    this.space = space;
    this.limit = limit;
  }

  /** Refuses a length that is announced, before any of it has arrived. */
  public void expect(long announced) {
    if (announced > limit) {
      throw new Problem(
          413, "the picture has more than %s bytes (setting http.input-bytes)".formatted(limit));
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] chunk, int offset, int count) throws IOException {
    if (closed) {
      throw Problem.busy("the request has ended");
    }
    expect(length + count);
    if (file == null && growTo(length + count)) {
      System.arraycopy(chunk, offset, bytes, (int) length, count);
    } else {
      if (!space.disk().tryTake(length + count - onDisk)) {
        throw Problem.busy("too many pictures are in transit");
      }
      onDisk = length + count;
      spill().append(chunk, offset, count);
    }
    length += count;
  }

  public synchronized long length() {
    return length;
  }

  /** What has been written, for the registry. */
  public synchronized Source source() {
    if (file != null) {
      return Source.of(file.path(), file.channel());
    }
    space.heap().giveBack(bytes.length - length);
    bytes = Arrays.copyOf(bytes, (int) length);
    return Source.of(bytes);
  }

  /** What has been written, from its start. Each stream is good until this is closed. */
  public synchronized InputStream open() {
    return file != null ? file.reader() : new ByteArrayInputStream(bytes, 0, (int) length);
  }

  /** Throws away what has been written. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    space.disk().giveBack(onDisk);
    onDisk = 0;
    length = 0;
    dropBytes();
    if (file != null) {
      file.channel().close();
    }
  }

  private boolean growTo(long needed) {
    if (needed <= bytes.length) {
      return true;
    }
    long capacity = Math.min(MAX_IN_MEMORY, Math.max(needed, 2L * bytes.length));
    if (needed > capacity || !space.heap().tryTake(capacity - bytes.length)) {
      return false;
    }
    bytes = Arrays.copyOf(bytes, (int) capacity);
    return true;
  }

  private OpenFile spill() throws IOException {
    if (file == null) {
      file = OpenFile.temporary();
      file.append(bytes, 0, (int) length);
      dropBytes();
    }
    return file;
  }

  private void dropBytes() {
    space.heap().giveBack(bytes.length);
    bytes = new byte[0];
  }
}
