package dev.pixmount.gif;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses colours for a picture that has too many. It splits a sample of the pixels, always the
 * cluster with the largest squared error along its widest channel, and then lets a round of k-means
 * move the colours to where the pixels are.
 */
final class Quantizer {
  private static final int SAMPLES = 1 << 15;

  private Quantizer() {}

  /** At most that many opaque colours, for pixels of which some are opaque. */
  static Palette palette(int[] pixels, int colors) {
    int[] sample = sample(pixels);
    var clusters = new PriorityQueue<>(Comparator.comparingDouble(Cluster::error).reversed());
    clusters.add(Cluster.of(sample, 0, sample.length));
    while (clusters.size() < colors && clusters.element().error() > 0) {
      Cluster widest = clusters.remove();
      int middle = widest.partition(sample);
      clusters.add(Cluster.of(sample, widest.from(), middle));
      clusters.add(Cluster.of(sample, middle, widest.to()));
    }
    double error = clusters.stream().mapToDouble(Cluster::error).sum() / sample.length;
    var rough = new Palette(clusters.stream().mapToInt(Cluster::color).toArray(), error);
    return new Palette(refine(rough, sample), error);
  }

  /** One opaque pixel from each stretch, at a scattered place so that no pattern is missed. */
  private static int[] sample(int[] pixels) {
    int stretch = (pixels.length - 1) / SAMPLES + 1;
    var random = new SplittableRandom(0);
    IntStream.Builder sample = IntStream.builder();
    for (int start = 0; start < pixels.length; start += stretch) {
      int length = Math.min(stretch, pixels.length - start);
      int first = random.nextInt(length);
      for (int i = 0; i < length; i++) {
        int pixel = pixels[start + (first + i) % length];
        if (pixel != 0) {
          sample.add(pixel);
          break;
        }
      }
    }
    return sample.build().toArray();
  }

  private static int[] refine(Palette palette, int[] sample) {
    long[][] sums = new long[palette.size()][4];
    for (int pixel : sample) {
      long[] sum = sums[palette.indexOf(pixel)];
      for (int c = 0; c < 3; c++) {
        sum[c] += channel(pixel, c);
      }
      sum[3]++;
    }
    int[] colors = palette.colors();
    Arrays.setAll(colors, i -> sums[i][3] == 0 ? colors[i] : mean(sums[i], sums[i][3]));
    return colors;
  }

  private static int channel(int pixel, int c) {
    return pixel >> (8 * c) & 0xff;
  }

  private static int mean(long[] sums, long count) {
    int color = 0xff000000;
    for (int c = 0; c < 3; c++) {
      color |= (int) ((sums[c] + count / 2) / count) << (8 * c);
    }
    return color;
  }

  /** A range of the sample, and where it would best be cut. */
  private record Cluster(int from, int to, int color, double error, int axis, int threshold) {
    static Cluster of(int[] sample, int from, int to) {
      long[] sums = new long[3];
      double error = 0;
      double widest = -1;
      int axis = 0;
      for (int c = 0; c < 3; c++) {
        long sum = 0;
        long squares = 0;
        for (int i = from; i < to; i++) {
          long value = channel(sample[i], c);
          sum += value;
          squares += value * value;
        }
        sums[c] = sum;
        double spread = (squares * (to - from) - sum * sum) / (double) (to - from);
        error += spread;
        axis = spread > widest ? c : axis;
        widest = Math.max(widest, spread);
      }
      return new Cluster(
          from, to, mean(sums, to - from), error, axis, (int) (sums[axis] / (to - from)));
    }

    /**
     * Moves the pixels at or under the threshold to the front, and returns where the rest start.
     */
    int partition(int[] sample) {
      int middle = from;
      for (int i = from; i < to; i++) {
        int pixel = sample[i];
        sample[i] = sample[middle];
        sample[middle] = pixel;
        middle += (channel(pixel, axis) - threshold - 1) >>> 31;
      }
      return middle;
    }
  }
}
