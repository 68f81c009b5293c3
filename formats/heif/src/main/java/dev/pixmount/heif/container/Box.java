package dev.pixmount.heif.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A box that is in memory (ISO/IEC 14496-12, section 4.2). Reading past its end throws one of the
 * buffer's exceptions, which {@link HeifFile} reports as damage.
 */
record Box(String type, ByteBuffer content) {
  /** The boxes that fill the rest of a buffer. */
  static List<Box> all(ByteBuffer bytes) {
    List<Box> boxes = new ArrayList<>();
    while (bytes.remaining() >= 8) {
      int start = bytes.position();
      long size = Integer.toUnsignedLong(bytes.getInt());
      String type = fourLetters(bytes);
      size = size == 1 ? bytes.getLong() : size == 0 ? bytes.limit() - start : size;
      int end = (int) Math.max(-1, Math.min(start + size, Integer.MAX_VALUE));
      boxes.add(new Box(type, bytes.slice(bytes.position(), end - bytes.position())));
      bytes.position(end);
    }
    return boxes;
  }

  static Optional<ByteBuffer> first(List<Box> boxes, String type) {
    return boxes.stream().filter(box -> box.type.equals(type)).findFirst().map(Box::bytes);
  }

  static String fourLetters(ByteBuffer bytes) {
    byte[] letters = new byte[4];
    bytes.get(letters);
    return new String(letters, ISO_8859_1);
  }

  /** Text up to a zero, or to the end. */
  static String text(ByteBuffer bytes) {
    var text = new StringBuilder();
    for (byte letter; bytes.hasRemaining() && (letter = bytes.get()) != 0; ) {
      text.append((char) (letter & 0xff));
    }
    return text.toString();
  }

  /** An unsigned number of 0 to 8 bytes. */
  static long number(ByteBuffer bytes, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value = value << 8 | (bytes.get() & 0xff);
    }
    return value;
  }

  /** The content, with a position of its own. */
  ByteBuffer bytes() {
    return content.duplicate();
  }
}
