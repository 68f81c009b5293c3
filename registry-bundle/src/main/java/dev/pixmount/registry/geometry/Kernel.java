package dev.pixmount.registry.geometry;

import java.util.stream.Stream;

/** For each pixel along one side of the target, which source pixels count and how much. */
final class Kernel {
  private static final int LOBES = 3;

  /** Steps in a lobe of the table, which spares a thumbnail some hundred thousand sines. */
  private static final int STEPS = 512;

  private static final double[] CURVE = new double[LOBES * STEPS + 1];

  static {
    CURVE[0] = 1;
    for (int i = 1; i < CURVE.length; i++) {
      double angle = Math.PI * i / STEPS;
      CURVE[i] = LOBES * Math.sin(angle) * Math.sin(angle / LOBES) / (angle * angle);
    }
  }

  private final int[] first;
  private final float[][] weights;
  private final int sourceLength;
  private final int widest;

  /**
   * Maps a span of the source to a length.
   *
   * @param extent where the source ends, which is fractional if its last pixel stands for less than
   *     the others
   * @param box how many pixels a {@link BoxFilter} has averaged for each one of the source. A
   *     creator's own averaging is not undone: it leaves too little margin, so that would
   *     strengthen moiré.
   */
  Kernel(Span span, double extent, int length, int box) {
    // Averaging blurs as a box does. Taking off this much of the second difference undoes that.
    double sharpening = (1 - 1.0 / box / box) / 24;
    sourceLength = (int) Math.ceil(extent);
    first = new int[length];
    weights = new float[length][];
    double step = span.length() / length;
    double scale = Math.max(1, step);
    for (int i = 0; i < length; i++) {
      double center = span.start() + (i + 0.5) * step;
      first[i] = (int) Math.max(0, center - LOBES * scale + 0.5);
      int end = (int) Math.min(sourceLength, center + LOBES * scale + 0.5);
      weights[i] = new float[end - first[i]];
      double total = 0;
      for (int at = first[i]; at < end; at++) {
        // A pixel that the span's edge cuts counts by its part inside, unless it is being enlarged.
        double from = step > 1 ? Math.max(at, span.start()) : at;
        double covered = Math.min(at + 1, step > 1 ? span.start() + span.length() : extent) - from;
        double x = (from + covered / 2 - center) / scale;
        double curvature =
            box == 1 ? 0 : lanczos(x - 1 / scale) - 2 * lanczos(x) + lanczos(x + 1 / scale);
        weights[i][at - first[i]] = (float) (covered * (lanczos(x) - sharpening * curvature));
        total += weights[i][at - first[i]];
      }
      for (int tap = 0; tap < weights[i].length; tap++) {
        weights[i][tap] /= (float) total;
      }
    }
    widest = Stream.of(weights).mapToInt(taps -> taps.length).max().orElseThrow();
  }

  /** About the heap that one takes. */
  static long bytes(double extent, int length) {
    return (long) (2 * LOBES * Float.BYTES * Math.max(extent, length)) + 32L * length;
  }

  int length() {
    return first.length;
  }

  int sourceLength() {
    return sourceLength;
  }

  int first(int index) {
    return first[index];
  }

  float[] weights(int index) {
    return weights[index];
  }

  int widest() {
    return widest;
  }

  private static double lanczos(double x) {
    double place = Math.abs(x) * STEPS;
    int below = (int) place;
    return below >= LOBES * STEPS
        ? 0
        : CURVE[below] + (place - below) * (CURVE[below + 1] - CURVE[below]);
  }
}
