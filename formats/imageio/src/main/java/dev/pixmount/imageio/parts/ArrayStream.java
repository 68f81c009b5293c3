package dev.pixmount.imageio.parts;

import java.nio.ByteBuffer;
import javax.imageio.stream.ImageInputStreamImpl;

/** The bytes that remain in a buffer, as ImageIO wants them. */
public final class ArrayStream extends ImageInputStreamImpl {
  private final ByteBuffer bytes;
  private final long length;

  public ArrayStream(ByteBuffer bytes) {
    this(bytes, bytes.remaining());
  }

  /** Reports a length that may be more than it has. */
  public ArrayStream(ByteBuffer bytes, long length) {
    this.bytes = bytes.slice();
    this.length = length;
  }

  @Override
  public int read() {
    bitOffset = 0;
    return streamPos < bytes.limit() ? bytes.get((int) streamPos++) & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int wanted) {
    bitOffset = 0;
    int count = (int) Math.min(wanted, bytes.limit() - streamPos);
    if (count <= 0) {
      return wanted == 0 ? 0 : -1;
    }
    bytes.get((int) streamPos, target, offset, count);
    streamPos += count;
    return count;
  }

  @Override
  public long length() {
    return length;
  }
}
