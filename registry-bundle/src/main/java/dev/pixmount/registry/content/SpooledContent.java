package dev.pixmount.registry.content;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A stream, read only as far as needed and kept: in memory at first, then in a temporary file. */
final class SpooledContent extends Content {
  private static final long MAX_IN_MEMORY =
      Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);

  private final InputStream in;
  private final Closeable opened;
  private final SizeCheck limit;
  private final LongPredicate mayKeep;
  private final byte[] chunk = new byte[1 << 15];
  private byte[] memory = {};
  private @Nullable FileContent file;
  private long size;
  private boolean ended;

  SpooledContent(InputStream in, Closeable opened, SizeCheck limit, LongPredicate mayKeep) {
    this.mayKeep = mayKeep;
    this.in = in;
    this.opened = opened;
    this.limit = limit;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) throws IOException {
    if (reach(position + 1) <= position) {
      return -1;
    }
    if (file != null) {
      return file.read(position, into, offset, length);
    }
    int count = (int) Math.min(length, size - position);
    System.arraycopy(memory, (int) position, into, offset, count);
    return count;
  }

  @Override
  public long reach(long position) throws IOException {
    while (size < position && !ended) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted");
      }
      int count = in.read(chunk);
      ended = count < 0;
      if (!ended) {
        limit.check(size + count);
        keep(count);
      }
    }
    return Math.min(position, size);
  }

  private void keep(int count) throws IOException {
    if (file == null && !makeRoom(size + count)) {
      file = FileContent.temporary("the stream");
      file.append(memory, 0, (int) size);
      memory = new byte[0];
    }
    if (file != null) {
      file.append(chunk, 0, count);
    } else {

      System.arraycopy(chunk, 0, memory, (int) size, count);
    }
    size += count;
  }

  private boolean makeRoom(long needed) {
    int length = (int) Math.min(MAX_IN_MEMORY, 2 * needed);
    if (needed > memory.length && needed <= length && mayKeep.test(length)) {
      memory = Arrays.copyOf(memory, length);
    }
    return needed <= memory.length;
  }

  @Override
  public void close() throws IOException {
    try (opened) {
      if (file != null) {
        file.close();
      }
    }
  }
}
