package dev.pixmount.registry;

import dev.pixmount.registry.content.Content;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Lease;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** One pass over a source's bytes. It stops, at its next refill, when the call is cancelled. */
final class ContentStream extends InputStream {
  private static final int FIRST_BUFFER = 512;
  private static final int MAX_BUFFER = 1 << 15;

  private final Call call;
  private final Lease lease;
  private final Content content;

  /** It grows, since many streams are opened for a header alone. */
  private byte[] buffer = {};

  private long bufferStart;
  private int at;
  private int filled;

  ContentStream(Call call, Lease lease, Content content) {
    this.call = call;
    this.lease = lease;
    this.content = content;
    content
        .array()
        .ifPresent(
            all -> {
              buffer = all;
              filled = all.length;
            });
  }

  @Override
  public int read() throws IOException {
    return at < filled || refill() ? buffer[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    lease.checkpoint();
    if (length == 0) {
      return 0;
    }
    if (at == filled && length >= MAX_BUFFER) {
      int count = fetch(into, offset, length);
      moveTo(bufferStart + at + Math.max(0, count));
      return count;
    }
    if (at == filled && !refill()) {
      return -1;
    }
    int count = Math.min(length, filled - at);
    System.arraycopy(buffer, at, into, offset, count);
    at += count;
    return count;
  }

  @Override
  public long skip(long count) throws IOException {
    if (count <= filled - at) {
      at += (int) Math.max(0, count);
      return Math.max(0, count);
    }
    long from = bufferStart + at;
    moveTo(call.forCaller(() -> content.reach(from + Math.min(count, Long.MAX_VALUE - from))));
    return bufferStart - from;
  }

  @Override
  public int available() {
    return filled - at;
  }

  private boolean refill() throws IOException {
    moveTo(bufferStart + at);
    if (content.array().isPresent()) {
      return false;
    }
    if (buffer.length < MAX_BUFFER) {
      buffer = new byte[Math.max(FIRST_BUFFER, 8 * buffer.length)];
    }
    filled = Math.max(0, fetch(buffer, 0, buffer.length));
    return filled > 0;
  }

  private int fetch(byte[] into, int offset, int length) throws IOException {
    lease.checkpoint();
    return call.forCaller(() -> content.read(bufferStart + at, into, offset, length));
  }

  private void moveTo(long position) {
    bufferStart = position;
    at = 0;
    filled = 0;
  }
}
