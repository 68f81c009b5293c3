package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;

/** What a pixel's colour samples mean. */
enum Photometric {
  WHITE_IS_ZERO(1),
  BLACK_IS_ZERO(1),
  RGB(3),
  PALETTE(1),
  CMYK(4),
  YCBCR(3),
  CIE_LAB(3),
  ICC_LAB(3);

  final int samples;

  Photometric(int samples) {
    this.samples = samples;
  }

  static Photometric of(Directory page, Input input) throws IOException {
    int samples = page.number(Tag.SAMPLES_PER_PIXEL, 1);
    int code = page.number(Tag.PHOTOMETRIC_INTERPRETATION, -1);
    Photometric named =
        switch (code) {
          case -1 -> inferred(page, samples - page.count(Tag.EXTRA_SAMPLES), input);
          case 0 -> WHITE_IS_ZERO;
          case 1 -> BLACK_IS_ZERO;
          case 2 -> RGB;
          case 3 -> PALETTE;
          case 5 -> CMYK;
          case 6 -> samples == 1 ? BLACK_IS_ZERO : YCBCR;
          case 8 -> CIE_LAB;
          case 9 -> ICC_LAB;
          default -> throw refusal(name(code));
        };
    if (named == CMYK && (page.number(Tag.INK_SET, 1) != 1 || samples < 4)) {
      throw refusal("inks other than CMYK");
    }
    if (samples < named.samples) {
      throw refusal(named.name().replace('_', ' ') + " colour in " + samples + " samples a pixel");
    }
    return named;
  }

  boolean isGray() {
    return this == WHITE_IS_ZERO || this == BLACK_IS_ZERO;
  }

  boolean isLab() {
    return this == CIE_LAB || this == ICC_LAB;
  }

  static ImageException refusal(String feature) {
    return ImageException.unsupported("a TIFF with " + feature + " is not supported");
  }

  private static Photometric inferred(Directory page, long colors, Input input) throws IOException {
    input.warn("the TIFF does not say what its samples mean, so the usual meaning is assumed");
    Compression compression = Compression.of(page.number(Tag.COMPRESSION, 1));
    if (colors == 3) {
      return compression.isJpeg() ? YCBCR : RGB;
    }
    if (colors != 1) {
      throw refusal(colors + " samples a pixel and no photometric interpretation");
    }
    if (page.has(Tag.COLOR_MAP)) {
      return PALETTE;
    }
    return compression == Compression.FAX ? WHITE_IS_ZERO : BLACK_IS_ZERO;
  }

  private static String name(int code) {
    return switch (code) {
      case 4 -> "only a transparency mask";
      case 10 -> "ITU Lab colour";
      case 32803, 34892 -> "a camera's raw samples";
      case 32844, 32845 -> "LogLuv colour";
      default -> "photometric interpretation " + code;
    };
  }
}
