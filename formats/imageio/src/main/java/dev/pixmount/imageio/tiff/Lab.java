package dev.pixmount.imageio.tiff;

import dev.pixmount.common.color.Matrix;
import dev.pixmount.common.color.Primaries;
import java.io.IOException;
import java.util.Arrays;

/**
 * CIE L*a*b* to sRGB (TIFF 6.0, section 23). White is D50, as in Photoshop and ICC profiles, unless
 * the file names D65.
 */
final class Lab {
  private static final double[] D50 = {0.9642, 1, 0.8249};
  private static final double[] D65 = {0.95047, 1, 1.08883};
  private static final Matrix FROM_D65 =
      new Matrix(3.2406, -1.5372, -0.4986, -0.9689, 1.8758, 0.0415, 0.0557, -0.2040, 1.0570);

  /** From X, Y and Z, each relative to white's, to linear red, green and blue; row by row. */
  private final double[] matrix = new double[9];

  private final char[] curve = new char[0x10000];
  private final boolean signed;
  private final boolean deep;

  Lab(Directory page, PixelFormat format) throws IOException {
    signed = format.photometric == Photometric.CIE_LAB;
    deep = format.bits(0) == 16;
    double[] white = page.reals(Tag.WHITE_POINT, 2);
    boolean daylight = white.length == 2 && Math.hypot(white[0] - 0.3127, white[1] - 0.329) < 0.01;
    Matrix toRgb = daylight ? FROM_D65 : Primaries.SRGB.toD50().inverse();
    Arrays.setAll(matrix, i -> toRgb.at(i / 3, i % 3) * (daylight ? D65 : D50)[i % 3]);
    for (int i = 0; i < curve.length; i++) {
      double light = i / 65535.0;
      double coded = light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
      curve[i] = (char) Math.round(coded * 0xffff);
    }
  }

  /** Converts the first three channels in place. */
  void toRgb(char[][] channels) {
    double lightest = deep && !signed ? 0xff00 : 0xffff;
    for (int at = 0; at < channels[0].length; at++) {
      double middle = (channels[0][at] * 100 / lightest + 16) / 116;
      double x = expand(middle + opponent(channels[1][at]) / 500);
      double y = expand(middle);
      double z = expand(middle - opponent(channels[2][at]) / 200);
      for (int c = 0; c < 3; c++) {
        double light = matrix[3 * c] * x + matrix[3 * c + 1] * y + matrix[3 * c + 2] * z;
        channels[c][at] = curve[Math.max(0, Math.min(0xffff, (int) (light * 0xffff + 0.5)))];
      }
    }
  }

  private double opponent(char sample) {
    int code = deep ? sample : sample & 0xff00;
    return (signed ? (short) code : code - 0x8000) / 256.0;
  }

  private static double expand(double value) {
    return value > 6.0 / 29 ? value * value * value : (value - 4.0 / 29) * 108 / 841;
  }
}
