package dev.pixmount.operations.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Gaussian bell as a stack of boxes, each narrower than the one below. Moving a box by one pixel
 * takes two samples whatever its width, so the cost does not grow with the radius. Up to a radius
 * of eleven each pixel has a box of its own, and the bell is exact.
 */
final class Gaussian {
  /** The weights under the bell add up to exactly two to this power. */
  static final int BITS = 16;

  /** Beyond this, {@link #BITS} would be too few for the bell's shape. */
  static final int MAX_RADIUS = 1000;

  private static final int LEVELS = 12;

  private final List<Box> boxes = new ArrayList<>();
  private final int reach;

  /** Takes the distance at which the bell is cut off, and its standard deviation. */
  Gaussian(int radius, double sigma) {
    reach = (int) Math.min(radius, Math.ceil(3 * sigma));
    int levels = Math.min(LEVELS, reach + 1);
    int remaining = 1 << BITS;
    int height = 0;
    for (int level = levels - 1; level >= 0; level--) {
      int outer = edge(level, levels);
      int inner = level == 0 ? -1 : edge(level - 1, levels);
      int pixels = 2 * outer + 1 - Math.max(0, 2 * inner + 1);
      double within = area(outer, sigma);
      double share = level == 0 ? 1 : 1 - area(inner, sigma) / within;
      // What rounding leaves over goes to the levels further in.
      double left = remaining + (double) height * (2 * outer + 1);
      int weight = Math.max(0, (int) (left * share / pixels) - height);
      add(-outer, outer, weight);
      height += weight;
      remaining -= weight * (2 * outer + 1);
    }
    add(-remaining / 2, -remaining / 2 + remaining - 1, Math.min(1, remaining));
  }

  List<Box> boxes() {
    return boxes;
  }

  /** How far the widest box extends to either side. */
  int reach() {
    return reach;
  }

  /**
   * The weights of a line's first pixels when the bell stands one pixel before the line. The first
   * and the last pixel also count for all that lies beyond them.
   */
  int[] weightsBefore(int length) {
    int[] weights = new int[Math.max(1, Math.min(length, reach))];
    for (Box box : boxes) {
      for (int offset = box.first(); offset <= box.last(); offset++) {
        weights[Math.max(0, Math.min(weights.length - 1, offset - 1))] += box.weight();
      }
    }
    return weights;
  }

  private void add(int first, int last, int weight) {
    if (weight > 0) {
      boxes.add(new Box(first, last, weight));
    }
  }

  private int edge(int level, int levels) {
    return (reach + 1) * (level + 1) / levels - 1;
  }

  private static double area(int radius, double sigma) {
    return 1 + 2 * IntStream.rangeClosed(1, radius).mapToDouble(x -> bell(x / sigma)).sum();
  }

  private static double bell(double deviations) {
    return StrictMath.exp(-deviations * deviations / 2);
  }

  /** The pixels between two offsets from the centre, both included, and the weight of each. */
  record Box(int first, int last, int weight) {}
}
