package dev.pixmount.registry.geometry;

import static dev.pixmount.registry.geometry.LaneWeights.SUM_BITS;

import dev.pixmount.api.ImageException;
import dev.pixmount.common.lanes.Lanes;
import dev.pixmount.registry.memory.Memory;
import java.util.Arrays;

/**
 * Mixes a run of lines of 8-bit samples into a shorter or longer one, by a kernel, in fixed point.
 * A line has one or two arrays, with two samples to an int, in lanes of 16 bits.
 *
 * <p>Each loop is a small method of its own, with one index for all arrays, so that the compiler
 * vectorises it.
 */
final class LaneFilter {
  private static final int BOTH_LANES = 0x00010001;

  /** Leaves room for the overshoot of Lanczos below zero, and rounds. */
  private static final int BIAS = (128 << SUM_BITS) + (1 << SUM_BITS) / 2;

  private final Kernel kernel;
  private final LaneWeights[] weights;
  private final int kept;

  /** The lines that are kept, round and round, so that any run of them lies in a row. */
  private final int[][][] ring;

  private final int[] zeros;
  private final int[][] sums;
  private int received;
  private int mixed;

  /** A line has so many parts, of so many ints. */
  LaneFilter(Kernel kernel, int parts, int ints, Memory memory) throws ImageException {
    this.kernel = kernel;
    kept = kernel.widest();
    memory.reserve(Integer.BYTES * ((kept + 2L) * parts * ints + (kept + 16L) * kernel.length()));
    weights = kernel.laneWeights();
    ring = new int[2 * kept + 4][][];
    Arrays.setAll(ring, i -> i < kept ? new int[parts][ints] : ring[i - kept]);
    zeros = new int[ints];
    sums = new int[parts][ints];
  }

  /** The next line of the source, for the caller to fill. */
  int[][] add() {
    return line(received++);
  }

  /** A line of the source that is still needed. */
  int[][] line(int index) {
    return ring[index % kept];
  }

  int received() {
    return received;
  }

  int mixed() {
    return mixed;
  }

  boolean canMix() {
    return mixed < weights.length && kernel.first(mixed) + kernel.weights(mixed).length <= received;
  }

  /** The next line of the result, in arrays that the next call overwrites. */
  int[][] mix() {
    LaneWeights line = weights[mixed];
    int first = kernel.first(mixed++) % kept + line.skipped;
    for (int part = 0; part < sums.length; part++) {
      int rest = BIAS;
      for (int group = 0; group < line.groups; group++) {
        addGroup(first + group, part, line, group, group == 0 ? zeros : sums[part], sums[part]);
        rest -= line.biases[group] >> line.spareBits;
      }
      clamp(sums[part], rest * BOTH_LANES);
    }
    return sums;
  }

  /** Starts on another run of lines. */
  void restart() {
    received = 0;
    mixed = 0;
  }

  private void addGroup(
      int first, int part, LaneWeights line, int group, int[] before, int[] after) {
    int step = line.groups;
    int[] a = ring[first][part];
    int[] b = ring[first + step][part];
    int[] c = ring[first + 2 * step][part];
    int[] d = ring[first + 3 * step][part];
    int bias = line.biases[group] * BOTH_LANES;
    int ofA = line.taps[group];
    int ofB = line.taps[group + step];
    int ofC = line.taps[group + 2 * step];
    int ofD = line.taps[group + 3 * step];
    int shift = line.spareBits;
    int mask = (0xffff >> shift) * BOTH_LANES;
    for (int i = 0; i < after.length; i++) {
      int sum = a[i] * ofA + b[i] * ofB + c[i] * ofC + d[i] * ofD + bias;
      after[i] = before[i] + (sum >>> shift & mask);
    }
  }

  private static void clamp(int[] lanes, int bias) {
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = Lanes.clamp(((lanes[i] + bias) >>> SUM_BITS & 0x01ff01ff) + 0x00800080);
    }
  }
}
