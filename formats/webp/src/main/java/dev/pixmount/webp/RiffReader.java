package dev.pixmount.webp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Walks through the chunks of a file, or of one frame (section 2.3). */
final class RiffReader {
  static final int CHUNK_HEADER = 8;

  private final InputStream in;
  private long position;
  private long next;
  private String type = "";
  private long start;
  private long length;

  /** Starts at a chunk. */
  RiffReader(InputStream in, long first) {
    this.in = in;
    next = first;
  }

  /** Moves to the next chunk, if one starts before an end. */
  boolean next(long end) throws IOException {
    if (next + CHUNK_HEADER > end) {
      return false;
    }
    skipTo(next);
    ByteBuffer header = read(CHUNK_HEADER);
    type = new String(header.array(), header.arrayOffset(), 4, ISO_8859_1);
    start = position;
    length = Integer.toUnsignedLong(header.getInt(4));
    next = end() + (length & 1);
    if (end() > end) {
      throw ImageException.malformed("a chunk of the WebP is longer than what holds it");
    }
    return true;
  }

  /** Makes the next chunk the one that starts here, inside the current one. */
  void descend() {
    next = position;
  }

  /** Makes the next chunk the one at a place further on. */
  void resumeAt(long place) {
    next = place;
  }

  String type() {
    return type;
  }

  /** Where the chunk's content starts. */
  long start() {
    return start;
  }

  long end() {
    return start + length;
  }

  int length() {
    return (int) Math.min(Integer.MAX_VALUE - 8, length);
  }

  /** The first bytes of the chunk's content, which it must have. */
  ByteBuffer head(int count) throws IOException {
    if (count > length) {
      throw ImageException.malformed("the WebP's " + type.strip() + " chunk is too short");
    }
    return read(count);
  }

  static int int24(ByteBuffer bytes, int at) {
    return bytes.getChar(at) | (bytes.get(at + 2) & 0xff) << 16;
  }

  private ByteBuffer read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    position += bytes.length;
    if (bytes.length < count) {
      throw cutOff();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void skipTo(long place) throws IOException {
    try {
      in.skipNBytes(place - position);
      position = place;
    } catch (EOFException e) {
      throw cutOff();
    }
  }

  static ImageException cutOff() {
    return ImageException.truncated("the WebP ends before its last chunk does");
  }
}
