package dev.pixmount.imageio.tiff;

import java.io.IOException;
import java.util.stream.IntStream;

/** Luma and chroma to red, green and blue (TIFF 6.0, sections 20 and 21). */
final class YCbCr {
  private static final double[] REC_601 = {0.299, 0.587, 0.114};

  private final double[] luma;

  /** For each component, the code for zero, and what one step above it is of the full range. */
  private final double[] zero = new double[3];

  private final double[] step = new double[3];

  /** The reference codes are pairs of black and white, of which {@code top} is the greatest. */
  private YCbCr(double[] luma, double[] reference, int top) {
    this.luma = luma;
    for (int i = 0; i < 3; i++) {
      zero[i] = reference[2 * i];
      step[i] = (i == 0 ? 1 : Math.floor(top / 2.0) / top) / (reference[2 * i + 1] - zero[i]);
    }
  }

  static YCbCr ofJpeg() {
    return new YCbCr(REC_601, fullRange(255), 255);
  }

  static YCbCr of(Directory page, int bits) throws IOException {
    int top = (1 << bits) - 1;
    double[] luma = page.reals(Tag.YCBCR_COEFFICIENTS, 3);
    double[] reference = page.reals(Tag.REFERENCE_BLACK_WHITE, 6);
    // Some writers give the field's default for RGB, by which no chroma could be negative.
    boolean usable =
        reference.length == 6
            && reference[2] > 0
            && IntStream.of(0, 2, 4).allMatch(i -> reference[i + 1] > reference[i]);
    return new YCbCr(
        luma.length == 3 && luma[1] > 0 ? luma : REC_601, usable ? reference : fullRange(top), top);
  }

  /** Converts the first three of each pixel's 8-bit samples, in place. */
  void toRgb(byte[] pixels, int samples) {
    for (int at = 0; at < pixels.length; at += samples) {
      long rgb = toRgb(pixels[at] & 0xff, pixels[at + 1] & 0xff, pixels[at + 2] & 0xff, 255);
      pixels[at] = (byte) (rgb >> 32);
      pixels[at + 1] = (byte) (rgb >> 16);
      pixels[at + 2] = (byte) rgb;
    }
  }

  /** Converts the first three channels in place; they were widened to 16 bits by a factor. */
  void toRgb(char[][] channels, int factor) {
    for (int x = 0; x < channels[0].length; x++) {
      long rgb =
          toRgb(channels[0][x] / factor, channels[1][x] / factor, channels[2][x] / factor, 0xffff);
      channels[0][x] = (char) (rgb >> 32);
      channels[1][x] = (char) (rgb >> 16);
      channels[2][x] = (char) rgb;
    }
  }

  /** Red, green and blue from 0 to {@code top}, 16 bits apart. */
  private long toRgb(int lumaCode, int blueCode, int redCode, int top) {
    double y = (lumaCode - zero[0]) * step[0];
    double blue = y + (blueCode - zero[1]) * step[1] * (2 - 2 * luma[2]);
    double red = y + (redCode - zero[2]) * step[2] * (2 - 2 * luma[0]);
    double green = (y - luma[0] * red - luma[2] * blue) / luma[1];
    return level(red, top) << 32 | level(green, top) << 16 | level(blue, top);
  }

  private static long level(double value, int top) {
    return Math.max(0, Math.min(top, (int) (value * top + 0.5)));
  }

  private static double[] fullRange(int top) {
    int middle = (top + 1) / 2;
    return new double[] {0, top, middle, top, middle, top};
  }
}
