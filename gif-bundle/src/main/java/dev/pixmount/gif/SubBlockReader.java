package dev.pixmount.gif;

import dev.pixmount.api.ImageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads the bytes, words and data sub-blocks (section 15) that a GIF is made of. */
final class SubBlockReader {
  static final int MAX_LENGTH = 255;

  private final InputStream in;
  private long position;

  SubBlockReader(InputStream in) {
    this.in = in;
  }

  long position() {
    return position;
  }

  /** The next byte, or -1 at the end of the file. */
  int byteOrEnd() throws IOException {
    position++;
    return in.read();
  }

  int unsignedByte() throws IOException {
    int value = byteOrEnd();
    if (value < 0) {
      throw cutOff();
    }
    return value;
  }

  int word() throws IOException {
    return unsignedByte() | unsignedByte() << 8;
  }

  byte[] bytes(int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw cutOff();
    }
    position += length;
    return bytes;
  }

  /** The next sub-block, which is empty at the terminator. */
  byte[] next() throws IOException {
    return bytes(unsignedByte());
  }

  /** Copies the next sub-block, or what there is of it, and returns that length. */
  int next(byte[] into, int offset) throws IOException {
    int length = unsignedByte();
    int count = in.readNBytes(into, offset, length);
    if (count == 0 && length > 0) {
      throw cutOff();
    }
    position += count;
    return count;
  }

  /** Skips to the terminator and past it, and returns how many bytes that was. */
  long skipAll() throws IOException {
    long start = position;
    for (int length = unsignedByte(); length > 0; length = unsignedByte()) {
      skip(length);
    }
    return position - start;
  }

  void skip(long count) throws IOException {
    try {
      in.skipNBytes(count);
      position += count;
    } catch (EOFException e) {
      throw cutOff();
    }
  }

  static ImageException cutOff() {
    return ImageException.truncated("the GIF ends in the middle of a block");
  }
}
