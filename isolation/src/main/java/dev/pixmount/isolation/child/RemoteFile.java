package dev.pixmount.isolation.child;

import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The bytes of the parent's source, fetched a chunk at a time. */
final class RemoteFile {
  private final Parent parent;

  /** The chunk at the file's start, which each new stream is sure to want. */
  private byte[] head = {};

  RemoteFile(Parent parent) {
    this.parent = parent;
  }

  InputStream open() {
    return new Stream();
  }

  /** The position, or the file's length if that is less. */
  long reach(long position) throws IOException {
    return parent.ask(Message.REACH, link -> link.put(position), Link::number);
  }

  private byte[] chunkAt(long position) throws IOException {
    byte[] chunk = parent.ask(Message.READ, link -> link.put(position), Link::bytes);
    if (position == 0) {
      head = chunk;
    }
    return chunk;
  }

  private final class Stream extends InputStream {
    private byte[] chunk = head;
    private long chunkStart;
    private int at;

    @Override
    public int read() throws IOException {
      return at < chunk.length || refill() ? chunk[at++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, into.length);
      if (length > 0 && at == chunk.length && !refill()) {
        return -1;
      }
      int count = Math.min(length, available());
      System.arraycopy(chunk, at, into, offset, count);
      at += count;
      return count;
    }

    @Override
    public long skip(long count) throws IOException {
      if (count <= available()) {
        at += (int) Math.max(0, count);
        return Math.max(0, count);
      }
      long from = chunkStart + at;
      chunkStart = reach(from + Math.min(count, Long.MAX_VALUE - from));
      chunk = new byte[0];
      at = 0;
      return chunkStart - from;
    }

    @Override
    public int available() {
      return chunk.length - at;
    }

    private boolean refill() throws IOException {
      chunk = chunkAt(chunkStart + at);
      chunkStart += at;
      at = 0;
      return chunk.length > 0;
    }
  }
}
