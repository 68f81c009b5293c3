package dev.pixmount.gif;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Builds GIF files by hand, with a global table of black, red, green and blue. */
final class GifBytes {
  static final int CLEAR = 4;
  static final int END = 5;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  GifBytes(int width, int height) {
    hex("474946383961").words(width, height).hex("810000 000000 ff0000 00ff00 0000ff");
  }

  GifBytes hex(String text) {
    out.writeBytes(HexFormat.of().parseHex(text.replace(" ", "")));
    return this;
  }

  GifBytes control(int disposal, int transparent) {
    return hex(
        "21f904 %02x 0700 %02x 00"
            .formatted(disposal << 2 | (transparent < 0 ? 0 : 1), transparent & 0xff));
  }

  GifBytes descriptor(int left, int top, int width, int height, int flags) {
    return hex("2c").words(left, top, width, height).hex("%02x".formatted(flags));
  }

  /** A row of pixels at the top of the screen. */
  GifBytes row(int left, int... indexes) {
    return descriptor(left, 0, indexes.length, 1, 0).codes(indexes);
  }

  /** Packs codes at the widths that a decoder expects. */
  GifBytes codes(int... codes) {
    var bits = new BitSet();
    int at = 0;
    int last = END;
    for (int code : codes) {
      for (int bit = 0; bit < Math.min(12, 32 - Integer.numberOfLeadingZeros(last)); bit++) {
        bits.set(at++, (code >> bit & 1) != 0);
      }
      last = code == CLEAR ? END : last + 1;
    }
    byte[] packed = Arrays.copyOf(bits.toByteArray(), (at + 7) / 8);
    out.write(2);
    for (int from = 0; from < packed.length; from += 255) {
      out.write(Math.min(255, packed.length - from));
      out.write(packed, from, Math.min(255, packed.length - from));
    }
    return hex("00");
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  byte[] end() {
    return hex("3b").bytes();
  }

  private GifBytes words(int... values) {
    IntStream.of(values).forEach(value -> hex("%02x%02x".formatted(value & 0xff, value >> 8)));
    return this;
  }
}
