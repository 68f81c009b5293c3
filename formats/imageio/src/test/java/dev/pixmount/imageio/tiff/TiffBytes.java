package dev.pixmount.imageio.tiff;

import dev.pixmount.api.Image;
import dev.pixmount.testkit.MemoryInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;

/** Builds a page of a TIFF from fields and strips. Every value is stored as a LONG. */
final class TiffBytes {
  /** The position of the first page's first strip. */
  static final int DATA = 16;

  private final Map<Integer, long[]> fields = new TreeMap<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  TiffBytes(int width, int height, int photometric, int samples, int bits) {
    with(Tag.IMAGE_WIDTH, width).with(Tag.IMAGE_LENGTH, height);
    with(Tag.PHOTOMETRIC_INTERPRETATION, photometric);
    with(Tag.SAMPLES_PER_PIXEL, samples).with(Tag.BITS_PER_SAMPLE, bits);
  }

  static TiffBytes gray(int width, int height) {
    return new TiffBytes(width, height, 1, 1, 8);
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] deflate(byte[] bytes) throws IOException {
    var out = new ByteArrayOutputStream();
    try (var deflater = new DeflaterOutputStream(out)) {
      deflater.write(bytes);
    }
    return out.toByteArray();
  }

  TiffBytes with(Tag tag, long... values) {
    fields.put(tag.number, values);
    return this;
  }

  TiffBytes strips(byte[]... strips) {
    long[] offsets = new long[strips.length];
    for (int i = 0; i < strips.length; i++) {
      offsets[i] = DATA + data.size();
      data.writeBytes(strips[i]);
    }
    return with(Tag.STRIP_OFFSETS, offsets)
        .with(Tag.STRIP_BYTE_COUNTS, Stream.of(strips).mapToLong(strip -> strip.length).toArray());
  }

  Image read() throws IOException {
    return new TiffReader().create(new MemoryInput(file()));
  }

  byte[] file() {
    return file(ByteOrder.BIG_ENDIAN, 4, List.of(this));
  }

  /** All pages share the first one's strips. The last offset is the file's last word. */
  static byte[] file(ByteOrder order, int word, List<TiffBytes> pages) {
    int room = DATA + pages.get(0).data.size();
    for (TiffBytes page : pages) {
      room += 16 + page.fields.values().stream().mapToInt(each -> 20 + 4 * each.length).sum();
    }
    ByteBuffer out = ByteBuffer.allocate(room).order(order);
    out.putChar(order == ByteOrder.BIG_ENDIAN ? '\u4d4d' : '\u4949')
        .putShort((short) (word == 4 ? 42 : 43));
    out.putShort((short) 8).position(DATA).put(pages.get(0).data.toByteArray());
    int link = word;
    for (TiffBytes page : pages) {
      Map<Integer, Integer> places = new HashMap<>();
      page.fields.forEach(
          (tag, values) -> {
            places.put(tag, out.position());
            Arrays.stream(values).forEach(value -> out.putInt((int) value));
          });
      put(out.duplicate().order(order).position(link), word, out.position());
      put(out, word == 4 ? 2 : 8, page.fields.size());
      page.fields.forEach(
          (tag, values) -> {
            put(out.putShort(tag.shortValue()).putShort((short) 4), word, values.length);
            if (4 * values.length > word) {
              put(out, word, places.get(tag));
            } else {
              Arrays.stream(Arrays.copyOf(values, word / 4)).forEach(each -> put(out, 4, each));
            }
          });
      link = out.position();
      put(out, word, 0);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void put(ByteBuffer out, int size, long value) {
    switch (size) {
      case 2 -> out.putShort((short) value);
      case 4 -> out.putInt((int) value);
      default -> out.putLong(value);
    }
  }
}
