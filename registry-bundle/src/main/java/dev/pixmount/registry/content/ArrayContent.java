package dev.pixmount.registry.content;

import java.util.Optional;

/** Bytes in memory. */
final class ArrayContent extends Content {
  private final byte[] bytes;

  ArrayContent(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) {
    if (position >= bytes.length) {
      return -1;
    }
    int count = (int) Math.min(length, bytes.length - position);
    System.arraycopy(bytes, (int) position, into, offset, count);
    return count;
  }

  @Override
  public long reach(long position) {
    return Math.min(position, bytes.length);
  }

  @Override
  public Optional<byte[]> array() {
    return Optional.of(bytes);
  }

  @Override
  public void close() {}
}
