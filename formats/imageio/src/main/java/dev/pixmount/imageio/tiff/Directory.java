package dev.pixmount.imageio.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The fields of one picture (TIFF 6.0, section 2). A value is fetched only when it is asked for,
 * and no more of it than is asked for, so a field's count costs nothing.
 */
final class Directory {
  /** Bytes in a value, by the number of its type; 0 for a type that does not exist. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private final TiffFile file;
  private final Map<Integer, Field> fields = new HashMap<>();

  /** Reads so many entries from a position on. Of two for one tag the first counts. */
  Directory(TiffFile file, long start, int entries) throws IOException {
    this.file = file;
    int word = file.wordBytes();
    ByteBuffer table = file.part(start, entries * file.entryBytes(), "the TIFF's directory");
    for (int at = 0; at < table.limit(); at += file.entryBytes()) {
      int type = table.getChar(at + 2);
      long count = file.word(table, at + 4);
      if (type < SIZES.length && SIZES[type] > 0 && count > 0) {
        int value = at + 4 + word;
        long position = count <= word / SIZES[type] ? start + value : file.word(table, value);
        fields.putIfAbsent((int) table.getChar(at), new Field(type, count, position));
      }
    }
  }

  TiffFile file() {
    return file;
  }

  boolean has(Tag tag) {
    return fields.containsKey(tag.number);
  }

  long count(Tag tag) {
    Field field = fields.get(tag.number);
    return field == null ? 0 : field.count;
  }

  /** Whether the field is there and all of its values are in the file. */
  boolean isWhole(Tag tag) {
    Field field = fields.get(tag.number);
    return field != null
        && field.count <= Integer.MAX_VALUE / SIZES[field.type]
        && file.bytes().holds(field.position, field.count * SIZES[field.type]);
  }

  /** The first value, or the greatest int if it is greater. */
  int number(Tag tag, int absent) throws IOException {
    return has(tag) ? (int) reals(tag, 1)[0] : absent;
  }

  /** The first values, as whole numbers. */
  long[] numbers(Tag tag, int most) throws IOException {
    return Arrays.stream(reals(tag, most)).mapToLong(value -> (long) value).toArray();
  }

  /** The first values; none if the field is absent. */
  double[] reals(Tag tag, int most) throws IOException {
    Field field = fields.get(tag.number);
    if (field == null) {
      return new double[0];
    }
    ByteBuffer data = fetch(tag, field, most);
    double[] values = new double[data.limit() / SIZES[field.type]];
    for (int i = 0; i < values.length; i++) {
      values[i] = next(data, field.type);
    }
    return values;
  }

  /** The bytes of the first values; none if the field is absent. */
  byte[] bytes(Tag tag, int most) throws IOException {
    Field field = fields.get(tag.number);
    byte[] bytes = new byte[0];
    if (field != null) {
      ByteBuffer data = fetch(tag, field, most / SIZES[field.type]);
      bytes = new byte[data.limit()];
      data.get(bytes);
    }
    return bytes;
  }

  private ByteBuffer fetch(Tag tag, Field field, int most) throws IOException {
    long size = Math.min(field.count, most) * SIZES[field.type];
    return file.part(field.position, (int) Math.min(size, Integer.MAX_VALUE), tag.label());
  }

  private static double next(ByteBuffer data, int type) {
    return switch (type) {
      case 3 -> data.getChar();
      case 4, 13 -> Integer.toUnsignedLong(data.getInt());
      case 5 -> fraction(data, 4);
      case 8 -> data.getShort();
      case 9 -> data.getInt();
      case 10 -> fraction(data, 9);
      case 11 -> data.getFloat();
      case 12 -> data.getDouble();
      case 16, 17, 18 -> (double) data.getLong();
      default -> data.get() & 0xff;
    };
  }

  private static double fraction(ByteBuffer data, int type) {
    double numerator = next(data, type);
    return numerator / next(data, type);
  }

  private record Field(int type, long count, long position) {}
}
