package dev.pixmount.heif.pixels;

import dev.pixmount.api.ImageException;
import dev.pixmount.heif.bitstream.ColorCoding;

/** Converts luma and chroma to RGB of the full range (ITU-T H.273, section 8.3), on one thread. */
final class ColorMatrix {
  private static final int IDENTITY = 0;
  private static final int YCGCO = 8;
  private static final int FROM_PRIMARIES = 12;

  /** Bits after the point. */
  private static final int SHIFT = 32;

  /** The same for a result of 8 bits, which is worked out in an int. */
  private static final int BYTE_SHIFT = 20;

  private final Samples samples;
  private final Channel red;
  private final Channel green;
  private final Channel blue;
  private int[][] results = new int[3][0];

  /** Without chroma only the range counts, and the matrix may be any. */
  ColorMatrix(ColorCoding coding, int depth, boolean hasChroma, Samples samples)
      throws ImageException {
    this.samples = samples;
    double[][] matrix =
        hasChroma ? matrix(coding) : new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}};
    red = Channel.of(matrix[0], coding, depth, samples.max());
    green = Channel.of(matrix[1], coding, depth, samples.max());
    blue = Channel.of(matrix[2], coding, depth, samples.max());
  }

  /** Converts a range of columns, and writes each result so many times. */
  void toGray(int[] luma, int from, int to, int copies, byte[] into, int offset) {
    int max = samples.max();
    for (int x = from, at = offset; x < to; x++) {
      int value = green.apply(luma[x], 0, 0, max);
      for (int i = 0; i < copies; i++) {
        at = samples.put(into, at, value);
      }
    }
  }

  /** Converts a range of columns. The chroma comes from {@link ChromaLines}. */
  void toRgb(int[] luma, int[] cb, int[] cr, int from, int to, byte[] into, int offset) {
    if (samples.bytes() == 1) {
      toBytes(luma, cb, cr, from, to, into, offset);
      return;
    }
    for (int x = from, at = offset; x < to; x++) {
      at = samples.put(into, at, red.apply(luma[x], cb[x], cr[x], 0xffff));
      at = samples.put(into, at, green.apply(luma[x], cb[x], cr[x], 0xffff));
      at = samples.put(into, at, blue.apply(luma[x], cb[x], cr[x], 0xffff));
    }
  }

  /** Nearly every photo comes here. A loop for each channel is simple enough to be vectorised. */
  private void toBytes(int[] luma, int[] cb, int[] cr, int from, int to, byte[] into, int offset) {
    results = results[0].length < to ? new int[3][to] : results;
    red.toBytes(luma, cb, cr, from, to, results[0]);
    green.toBytes(luma, cb, cr, from, to, results[1]);
    blue.toBytes(luma, cb, cr, from, to, results[2]);
    interleave(results[0], results[1], results[2], from, to, into, offset - 3 * from);
  }

  private static void interleave(
      int[] reds, int[] greens, int[] blues, int from, int to, byte[] into, int origin) {
    for (int x = from; x < to; x++) {
      into[origin + 3 * x] = (byte) reds[x];
      into[origin + 3 * x + 1] = (byte) greens[x];
      into[origin + 3 * x + 2] = (byte) blues[x];
    }
  }

  /** The rows give red, green and blue from Y, Cb and Cr. Table 4 has the weights. */
  private static double[][] matrix(ColorCoding coding) throws ImageException {
    return switch (coding.matrix()) {
      case IDENTITY -> new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
      case 1 -> weighted(0.2126, 0.0722);
      case 2, 5, 6 -> weighted(0.299, 0.114); // browsers take BT.601 where none is specified
      case 4 -> weighted(0.30, 0.11);
      case 7 -> weighted(0.212, 0.087);
      case YCGCO -> new double[][] {{1, -1, 1}, {1, 1, 0}, {1, -1, -1}};
      case 9 -> weighted(0.2627, 0.0593);
      case FROM_PRIMARIES -> fromPrimaries(coding.primaries());
      case 10, 13 -> throw unsupported("constant luminance");
      case 14 -> throw unsupported("ICtCp");
      default -> throw unsupported("the matrix " + coding.matrix());
    };
  }

  /** The weights are the luminances of the red and the blue primary. */
  private static double[][] fromPrimaries(int primaries) throws ImageException {
    return switch (primaries) {
      case 1, 2 -> weighted(0.2126, 0.0722);
      case 5 -> weighted(0.2220, 0.0713);
      case 6, 7 -> weighted(0.2124, 0.0866);
      case 9 -> weighted(0.2627, 0.0593);
      case 11 -> weighted(0.2095, 0.0689);
      case 12 -> weighted(0.2290, 0.0793);
      default -> throw unsupported("a matrix derived from the primaries " + primaries);
    };
  }

  private static double[][] weighted(double red, double blue) {
    double green = 1 - red - blue;
    return new double[][] {
      {1, 0, 2 * (1 - red)},
      {1, -2 * blue * (1 - blue) / green, -2 * red * (1 - red) / green},
      {1, 2 * (1 - blue), 0}
    };
  }

  private static ImageException unsupported(String coding) {
    return ImageException.unsupported("colour that is coded with " + coding + " is not supported");
  }

  /** A row of the matrix in fixed point, with the ranges and the rounding folded in. */
  private record Channel(long luma, long cb, long cr, long constant) {
    static Channel of(double[] row, ColorCoding coding, int depth, int max) {
      double unit = 1 << (depth - 8);
      double lumaZero = coding.fullRange() ? 0 : 16 * unit;
      double lumaSpan = coding.fullRange() ? (1 << depth) - 1 : 219 * unit;
      boolean likeLuma = coding.matrix() == IDENTITY || coding.matrix() == YCGCO;
      double chromaZero = coding.matrix() == IDENTITY ? lumaZero : 128 * unit;
      double chromaSpan = coding.fullRange() || likeLuma ? lumaSpan : 224 * unit;
      double one = 1L << SHIFT;
      double luma = one * max * row[0] / lumaSpan;
      double cb = one * max * row[1] / chromaSpan;
      double cr = one * max * row[2] / chromaSpan;
      return new Channel(
          Math.round(luma),
          Math.round(cb / ChromaLines.SCALE),
          Math.round(cr / ChromaLines.SCALE),
          Math.round(one / 2 - luma * lumaZero - (cb + cr) * chromaZero));
    }

    int apply(int y, int u, int v, int max) {
      return clamp((int) ((luma * y + cb * u + cr * v + constant) >> SHIFT), max);
    }

    /** Only the low byte of each result counts. */
    void toBytes(int[] y, int[] u, int[] v, int from, int to, int[] into) {
      int perY = narrow(luma);
      int perU = narrow(cb);
      int perV = narrow(cr);
      int base = narrow(constant);
      for (int x = from; x < to; x++) {
        int value = (perY * y[x] + perU * u[x] + perV * v[x] + base) >> BYTE_SHIFT;
        into[x] = (value | ((0xff - value) >> 31)) & ~(value >> 31);
      }
    }

    private static int narrow(long factor) {
      return (int) Math.round((double) factor / (1 << (SHIFT - BYTE_SHIFT)));
    }

    /** The maximum is all ones. */
    private static int clamp(int value, int max) {
      return (value & ~max) == 0 ? value : (~value >> 31) & max;
    }
  }
}
