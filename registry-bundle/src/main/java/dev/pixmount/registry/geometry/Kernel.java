package dev.pixmount.registry.geometry;

import static dev.pixmount.registry.geometry.Sinc.LOBES;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For each pixel along one side of the target, which source pixels count and how much. */
final class Kernel {
  /**
   * A pixel of the target is placed to about this fraction of itself, so that those which lie alike
   * between the source's share one array of weights.
   */
  private static final int PHASES = 512;

  private final int[] first;
  private final float[][] weights;
  private final int sourceLength;
  private final int widest;
  private LaneWeights @Nullable [] laneWeights;

  /**
   * Maps a span of the source to a length.
   *
   * @param extent where the source ends, which is fractional if its last pixel stands for less than
   *     the others
   * @param box how many pixels a {@link BoxFilter} has averaged for each one of the source. A
   *     creator's own averaging is not undone: it leaves too little margin, so that would
   *     strengthen moiré.
   * @param averaged whether a creator has done so
   */
  Kernel(Span span, double extent, int length, int box, boolean averaged) {
    sourceLength = (int) Math.ceil(extent);
    first = new int[length];
    weights = new float[length][];
    double step = span.length() / length;
    Sinc curve = step <= 1 ? Sinc.LANCZOS : averaged ? Sinc.AFTER_AVERAGING : Sinc.KAISER;
    double scale = Math.max(1, step) * curve.widening;
    int phases = Math.max(1, PHASES / Integer.highestOneBit((int) scale));
    float[][] byPhase = new float[phases][];
    // A pixel that the span's edge cuts counts by its part inside, unless it is being enlarged.
    double low = step > 1 ? span.start() : 0;
    double high = step > 1 ? span.start() + span.length() : extent;
    for (int i = 0; i < length; i++) {
      long place = Math.round((span.start() + (i + 0.5) * step) * phases);
      int phase = (int) (place % phases);
      int pixel = (int) (place / phases);
      double center = (double) phase / phases;
      int from = (int) Math.floor(center - LOBES * scale + 0.5);
      int to = (int) Math.floor(center + LOBES * scale + 0.5);
      boolean isInside = pixel + from >= low && pixel + to <= high;
      from = Math.max(from, -pixel);
      to = Math.min(to, sourceLength - pixel);
      first[i] = pixel + from;
      weights[i] =
          isInside && byPhase[phase] != null
              ? byPhase[phase]
              : weigh(curve, center - from, to - from, low - first[i], high - first[i], scale, box);
      byPhase[phase] = isInside ? weights[i] : byPhase[phase];
    }
    widest = widest(weights);
  }

  private Kernel(int[] first, float[][] weights, int sourceLength) {
    this.first = first;
    this.weights = weights;
    this.sourceLength = sourceLength;
    widest = widest(weights);
  }

  /**
   * The same resize, of a plane that has a sample in the middle of every two pixels. A pixel is
   * taken to be three quarters of the nearest sample and a quarter of the next, as libjpeg has it.
   * The result counts samples from the {@linkplain #firstHalved first} that it needs.
   *
   * @param skipped the pixels before this kernel's first
   * @param samples the length of the plane
   */
  Kernel halved(int skipped, int samples) {
    int[] firsts = new int[length()];
    float[][] all = new float[length()][];
    List<Map<float[], float[]>> byParity =
        List.of(new IdentityHashMap<>(), new IdentityHashMap<>());
    int origin = firstHalved(skipped);
    for (int i = 0; i < all.length; i++) {
      int pixel = skipped + first[i];
      int end = (pixel + weights[i].length) / 2 + 1;
      firsts[i] = firstHalved(pixel) - origin;
      all[i] =
          pixel > 0 && end <= samples
              ? byParity.get(pixel % 2).computeIfAbsent(weights[i], w -> halve(w, pixel, end))
              : halve(weights[i], pixel, Math.min(end, samples));
    }
    return new Kernel(firsts, all, Math.min(samples, (skipped + sourceLength) / 2 + 1) - origin);
  }

  /** The first sample of such a plane that a pixel is made from. */
  static int firstHalved(int pixel) {
    return Math.max(0, pixel - 1) / 2;
  }

  private static float[] halve(float[] weights, int firstPixel, int end) {
    int start = firstHalved(firstPixel);
    float[] halved = new float[end - start];
    for (int tap = 0, pixel = firstPixel; tap < weights.length; tap++, pixel++) {
      int next = Math.max(0, Math.min(end - 1, pixel / 2 + (pixel % 2 == 0 ? -1 : 1)));
      halved[pixel / 2 - start] += 0.75f * weights[tap];
      halved[next - start] += 0.25f * weights[tap];
    }
    return halved;
  }

  /** The weights of some pixels, of which only what lies between two bounds counts. */
  private static float[] weigh(
      Sinc curve, double center, int count, double low, double high, double scale, int box) {
    // Averaging blurs as a box does. Taking off this much of the second difference undoes that.
    double sharpening = (1 - 1.0 / box / box) / 24;
    float[] weights = new float[count];
    double total = 0;
    for (int at = 0; at < count; at++) {
      double from = Math.max(at, low);
      double covered = Math.min(at + 1, high) - from;
      double x = (from + covered / 2 - center) / scale;
      double curvature =
          box == 1 ? 0 : curve.at(x - 1 / scale) - 2 * curve.at(x) + curve.at(x + 1 / scale);
      weights[at] = (float) (covered * (curve.at(x) - sharpening * curvature));
      total += weights[at];
    }
    for (int at = 0; at < count; at++) {
      weights[at] /= (float) total;
    }
    return weights;
  }

  private static int widest(float[][] weights) {
    return Stream.of(weights).mapToInt(taps -> taps.length).max().orElseThrow();
  }

  /** About the heap that one takes. */
  static long bytes(double extent, int length) {
    return (long) (2 * LOBES * Sinc.KAISER.widening * Float.BYTES * Math.max(extent, length))
        + 32L * length;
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

  /** The weights in fixed point. They are made once, for all the planes that share this kernel. */
  LaneWeights[] laneWeights() {
    if (laneWeights == null) {
      var rounded = new IdentityHashMap<float[], LaneWeights>();
      laneWeights = new LaneWeights[length()];
      Arrays.setAll(laneWeights, i -> rounded.computeIfAbsent(weights[i], LaneWeights::new));
    }
    return laneWeights;
  }

  int widest() {
    return widest;
  }
}
