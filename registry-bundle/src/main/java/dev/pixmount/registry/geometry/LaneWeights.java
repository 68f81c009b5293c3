package dev.pixmount.registry.geometry;

import java.util.Arrays;

/**
 * The weights of one line of a {@link LaneFilter}'s result, in groups of four.
 *
 * <p>A group's sum must fit a lane of 16 bits, so its weights may add up to 257, whatever their
 * signs. Neighbours go to different groups. That spreads the large weights, so all can have more
 * bits. With only the seven that one group for all would leave, fine stripes show moiré.
 */
final class LaneWeights {
  /** The bits after the point in the sum of all groups. */
  static final int SUM_BITS = 7;

  private static final int MAX_GROUP = 0xffff / 0xff;

  /** Tap {@code t} is in the group {@code t % groups}. Zeros fill up the last places. */
  final int[] taps;

  final int groups;

  /** What keeps each group's sum above zero. It loses nothing when the spare bits are dropped. */
  final int[] biases;

  /** The bits that the weights have beyond {@link #SUM_BITS}. */
  final int spareBits;

  /** How many of the first weights are left out, as too small to count. */
  final int skipped;

  LaneWeights(float[] all) {
    float least = 0;
    for (float weight : all) {
      least = Math.max(least, weight / 2 / MAX_GROUP);
    }
    int first = 0;
    int end = all.length;
    while (Math.abs(all[first]) < least) {
      first++;
    }
    while (Math.abs(all[end - 1]) < least) {
      end--;
    }
    skipped = first;
    float[] exact = Arrays.copyOfRange(all, first, end);
    groups = (exact.length + 3) / 4;
    taps = new int[4 * groups];
    int bits = Math.max(SUM_BITS, Math.getExponent(MAX_GROUP / heaviestGroup(exact)));
    while (!round(exact, bits) && bits > SUM_BITS) {
      bits--;
    }
    spareBits = bits - SUM_BITS;
    biases = new int[groups];
    Arrays.setAll(biases, this::bias);
  }

  private int bias(int group) {
    int negative = 0;
    for (int tap = group; tap < taps.length; tap += groups) {
      negative -= Math.min(0, taps[tap]);
    }
    return negative << 8;
  }

  private float heaviestGroup(float[] exact) {
    float most = 0;
    for (int group = 0; group < groups; group++) {
      float sum = 0;
      for (int tap = group; tap < exact.length; tap += groups) {
        sum += Math.abs(exact[tap]);
      }
      most = Math.max(most, sum);
    }
    return most;
  }

  /** The total is made exact, so that flat colour stays as it is. Returns whether all fit. */
  private boolean round(float[] exact, int bits) {
    int one = 1 << bits;
    int missing = one;
    for (int tap = 0; tap < exact.length; tap++) {
      taps[tap] = (int) (exact[tap] * one + one + 0.5f) - one;
      missing -= taps[tap];
    }
    for (int step = Integer.signum(missing); missing != 0; missing -= step) {
      int nearest = 0;
      for (int tap = 1; tap < exact.length; tap++) {
        float nearer = (exact[tap] - exact[nearest]) * one - (taps[tap] - taps[nearest]);
        nearest = nearer * step > 0 ? tap : nearest;
      }
      taps[nearest] += step;
    }
    for (int group = 0; group < groups; group++) {
      int most = bias(group);
      for (int tap = group; tap < taps.length; tap += groups) {
        most += 0xff * Math.max(0, taps[tap]);
      }
      if (most > 0xffff) {
        return false;
      }
    }
    return true;
  }
}
