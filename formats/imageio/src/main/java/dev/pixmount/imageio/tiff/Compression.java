package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;

/** The kinds of compression that are read. */
enum Compression {
  NONE,
  FAX,
  PACK_BITS,
  LZW,
  DEFLATE,
  OLD_JPEG,
  JPEG;

  static Compression of(int code) throws ImageException {
    return switch (code) {
      case 1 -> NONE;
      case 2, 3, 4 -> FAX;
      case 32773 -> PACK_BITS;
      case 5 -> LZW;
      case 8, 32946, 50013 -> DEFLATE;
      case 6 -> OLD_JPEG;
      case 7 -> JPEG;
      default ->
          throw ImageException.unsupported(
              "a TIFF with " + name(code) + " compression is not supported");
    };
  }

  boolean takesPredictor() {
    return this == LZW || this == DEFLATE;
  }

  boolean isJpeg() {
    return this == JPEG || this == OLD_JPEG;
  }

  private static String name(int code) {
    return switch (code) {
      case 9, 10, 34661 -> "JBIG";
      case 32766 -> "NeXT";
      case 32771 -> "word-aligned CCITT";
      case 32809 -> "ThunderScan";
      case 32909 -> "PixarLog";
      case 33003, 33005, 34712 -> "JPEG 2000";
      case 34676, 34677 -> "SGI LogLuv";
      case 34887 -> "LERC";
      case 34925 -> "LZMA";
      case 50000 -> "Zstandard";
      case 50001 -> "WebP";
      case 50002, 52546 -> "JPEG XL";
      default -> "type " + code;
    };
  }
}
