package dev.pixmount.imageio.parts;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A call's input, read at any position. */
public final class FileBytes {
  private final Input input;
  private final long length;
  private InputStream in;
  private long position;

  public FileBytes(Input input) throws IOException {
    this.input = input;
    length = input.open().skip(Long.MAX_VALUE);
    in = input.open();
  }

  public long length() {
    return length;
  }

  /** Whether so many bytes from a position on are all in the file. */
  public boolean holds(long at, long count) {
    return at >= 0 && count >= 0 && at <= length && count <= length - at;
  }

  /** Reads as many of the bytes as the file has, and returns their number. */
  public int read(long at, byte[] target, int offset, int count) throws IOException {
    if (!holds(at, 1)) {
      return 0;
    }
    if (at < position) {
      in = input.open();
      position = 0;
    }
    in.skipNBytes(at - position);
    int read = in.readNBytes(target, offset, count);
    position = at + read;
    return read;
  }

  /** Reads a part that has to be whole; the error names it. */
  public ByteBuffer part(long at, int count, ByteOrder order, String name) throws IOException {
    if (!holds(at, count)) {
      throw ImageException.truncated("the file ends before the end of " + name);
    }
    byte[] bytes = new byte[count];
    read(at, bytes, 0, count);
    return ByteBuffer.wrap(bytes).order(order);
  }
}
