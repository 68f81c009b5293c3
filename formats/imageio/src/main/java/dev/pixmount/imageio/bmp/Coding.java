package dev.pixmount.imageio.bmp;

import dev.pixmount.api.ImageException;
import java.util.Set;

/** How a BMP's pixels are stored. */
enum Coding {
  PLAIN,
  RLE8,
  RLE4,
  RLE24,
  MASKS,
  ALPHA_MASKS,
  JPEG,
  PNG;

  /** OS/2 has other meanings for 3 and 4, which the depth tells apart. */
  static Coding of(int code, int bits) throws ImageException {
    if (code == 3 && bits == 1) {
      throw ImageException.unsupported("a BMP with Huffman compression is not supported");
    }
    return switch (code) {
      case 0 -> PLAIN;
      case 1 -> RLE8;
      case 2 -> RLE4;
      case 3 -> MASKS;
      case 4 -> bits == 24 ? RLE24 : JPEG;
      case 5 -> PNG;
      case 6 -> ALPHA_MASKS;
      default ->
          throw ImageException.unsupported(
              "a BMP with compression of type " + code + " is not supported");
    };
  }

  /** The bits in a pixel. Run-length files may declare fewer, for a short palette. */
  int bits(int declared) throws ImageException {
    int bits =
        switch (this) {
          case PLAIN -> Set.of(1, 2, 4, 8, 16, 24, 32).contains(declared) ? declared : 0;
          case RLE8 -> declared <= 8 ? 8 : 0;
          case RLE4 -> declared <= 4 ? 4 : 0;
          case MASKS, ALPHA_MASKS -> declared == 16 || declared == 32 ? declared : 0;
          case RLE24, JPEG, PNG -> 24;
        };
    if (bits == 0) {
      throw ImageException.unsupported(
          "a BMP with %s bits a pixel%s is not supported"
              .formatted(declared, this == PLAIN ? "" : " and this compression"));
    }
    return bits;
  }
}
