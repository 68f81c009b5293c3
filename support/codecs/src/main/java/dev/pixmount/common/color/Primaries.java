package dev.pixmount.common.color;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The chromaticities of a colour space's white, red, green and blue. */
public final class Primaries {
  public static final Primaries SRGB =
      new Primaries(0.3127, 0.3290, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06);

  /** The white of ICC's connection space, as X, Y and Z. */
  static final List<Double> D50 = List.of(0.9642, 1.0, 0.8249);

  private static final Matrix BRADFORD =
      new Matrix(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

  private final double[] xy;

  /** Takes x and y of white, red, green and blue, in that order. */
  public Primaries(double... xy) {
    this.xy = xy.clone();
  }

  /** Whether they are sRGB's, but for the rounding that writers differ in. */
  public boolean isSrgb() {
    return IntStream.range(0, xy.length).allMatch(i -> Math.abs(xy[i] - SRGB.xy[i]) <= 0.001);
  }

  /** Whether they span a colour space at all. */
  public boolean isValid() {
    return Arrays.stream(xy).allMatch(value -> value >= -1 && value <= 1.5) && toD50().isWithin(16);
  }

  /** From linear red, green and blue to X, Y and Z, with white moved to D50. */
  public Matrix toD50() {
    var corners =
        new Matrix(
            xy[2],
            xy[4],
            xy[6],
            xy[3],
            xy[5],
            xy[7],
            1 - xy[2] - xy[3],
            1 - xy[4] - xy[5],
            1 - xy[6] - xy[7]);
    return adaptation().times(corners).times(Matrix.diagonal(corners.inverse().apply(white())));
  }

  /** Bradford's chromatic adaptation from this white to D50 (ICC.1, annex E). */
  Matrix adaptation() {
    double[] from = BRADFORD.apply(white());
    double[] gains = BRADFORD.apply(D50.stream().mapToDouble(value -> value).toArray());
    Arrays.setAll(gains, i -> gains[i] / from[i]);
    return BRADFORD.inverse().times(Matrix.diagonal(gains)).times(BRADFORD);
  }

  private double[] white() {
    return new double[] {xy[0] / xy[1], 1, (1 - xy[0] - xy[1]) / xy[1]};
  }
}
