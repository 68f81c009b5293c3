package dev.pixmount.heif;

import java.util.List;

/** AV1's headers, without the tiles that only a decoder reads. */
final class Av1Bytes {
  static final byte[] CONFIGURATION = HeifBytes.box("av1C", new byte[] {-127, 0, 0x40, 0});
  static final byte[] DELIMITER = {0x12, 0};

  private Av1Bytes() {}

  /** Ten bits. The first operating point has two spatial layers, and the second the lower one. */
  static byte[] sequence(int width, int height, int primaries) {
    Bits bits = new Bits().put(7, 0).put(5, 1).put(12, 0x301).put(5, 0).put(12, 0x101).put(5, 0);
    bits.put(8, 0xff).put(16, width - 1).put(16, height - 1).put(8, 0);
    bits.put(3, 0b100).put(2, 0b11).put(3, 6).put(3, 0); // order hints of seven bits
    bits.put(3, 0b101).put(8, primaries).put(8, 13).put(8, 6).put(5, 0b10000);
    return unit(new byte[] {0x0a}, bits.end());
  }

  /** A key frame of the lowest layer, with a size of its own. */
  static byte[] keyFrame(int width, int height) {
    Bits bits = new Bits().put(4, 1).put(2, 0).put(1, 1).put(7, 0);
    return unit(new byte[] {0x36, 0}, bits.put(16, width - 1).put(16, height - 1).end());
  }

  /** A predicted frame of the second layer, with a size of its own. */
  static byte[] interFrame(int width, int height, boolean shown) {
    Bits bits = new Bits().put(3, 1).put(shown ? 1 : 2, 1).put(3, 0).put(1, 1).put(7 + 3, 0);
    bits.put(8, 1).put(1 + 21, 0).put(7, 0);
    return unit(new byte[] {0x36, 8}, bits.put(16, width - 1).put(16, height - 1).end());
  }

  private static byte[] unit(byte[] header, byte[] payload) {
    return HeifBytes.join(List.of(header, new byte[] {(byte) payload.length}, payload));
  }
}
