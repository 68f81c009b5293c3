package dev.pixmount.registry.geometry;

import static dev.pixmount.registry.geometry.LaneWeights.SUM_BITS;

import dev.pixmount.api.ImageException;
import dev.pixmount.registry.memory.Memory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Mixes a run of lines of 8-bit samples into a shorter or longer one, by a kernel, in fixed point.
 * It keeps a line's even and odd bytes apart, two to an int, in lanes of 16 bits.
 *
 * <p>Each loop is a small method of its own, with one index for all arrays, so that the compiler
 * vectorises it.
 */
final class LaneFilter {
  static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int SAMPLES = 0x00ff00ff;
  private static final int BOTH_LANES = 0x00010001;

  /** Leaves room for the overshoot of Lanczos below zero, and rounds. */
  private static final int BIAS = (128 << SUM_BITS) + (1 << SUM_BITS) / 2;

  private final Kernel kernel;
  private final LaneWeights[] weights;

  /** The lines that are kept, round and round, so that any run of them lies in a row. */
  private final int[][] evenRing;

  private final int[][] oddRing;
  private final int[] zeros;
  private final int[] evenSums;
  private final int[] oddSums;
  private int received;
  private int mixed;

  /** A line has four bytes for each of so many ints. */
  LaneFilter(Kernel kernel, int ints, Memory memory) throws ImageException {
    this.kernel = kernel;
    int kept = kernel.widest();
    memory.reserve(Integer.BYTES * ((2L * kept + 3) * ints + (kept + 16L) * kernel.length()));
    weights = new LaneWeights[kernel.length()];
    Arrays.setAll(weights, i -> new LaneWeights(kernel.weights(i)));
    evenRing = ring(kept, ints);
    oddRing = ring(kept, ints);
    zeros = new int[ints];
    evenSums = new int[ints];
    oddSums = new int[ints];
  }

  void add(byte[] line, int offset) {
    int place = received++ % kernel.widest();
    split(line, offset, evenRing[place], oddRing[place]);
  }

  /** Gives back a line that is still needed. */
  void copy(int index, byte[] into) {
    join(evenRing[index % kernel.widest()], oddRing[index % kernel.widest()], into, 0);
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

  /** Writes the next line of the result. */
  void mix(byte[] into, int offset) {
    LaneWeights line = weights[mixed];
    int first = kernel.first(mixed++) % kernel.widest();
    mix(evenRing, first, line, evenSums);
    mix(oddRing, first, line, oddSums);
    join(evenSums, oddSums, into, offset);
  }

  /** Starts on another run of lines. */
  void restart() {
    received = 0;
    mixed = 0;
  }

  private void mix(int[][] ring, int first, LaneWeights line, int[] sums) {
    int rest = BIAS;
    for (int group = 0; group < line.groups; group++) {
      int bias = line.bias(group);
      addGroup(ring, first, line, group, bias * BOTH_LANES, group == 0 ? zeros : sums, sums);
      rest -= bias >> line.spareBits;
    }
    clamp(sums, rest * BOTH_LANES);
  }

  private static void addGroup(
      int[][] ring, int first, LaneWeights line, int group, int bias, int[] before, int[] after) {
    int step = line.groups;
    int[] a = ring[first + group];
    int[] b = ring[first + group + step];
    int[] c = ring[first + group + 2 * step];
    int[] d = ring[first + group + 3 * step];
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

  /** With 256 added, a sample has bit 8 set if it is in range, and bit 9 if it is above. */
  private static void clamp(int[] lanes, int bias) {
    for (int i = 0; i < lanes.length; i++) {
      int raised = ((lanes[i] + bias) >>> SUM_BITS & 0x01ff01ff) + 0x00800080;
      int within = raised & 0x01000100;
      int above = raised >>> 1 & 0x01000100;
      lanes[i] = (raised & (within - (within >>> 8))) | (above - (above >>> 8));
    }
  }

  private static void split(byte[] line, int offset, int[] even, int[] odd) {
    for (int i = 0; i < even.length; i++) {
      int four = (int) INTS.get(line, offset + Integer.BYTES * i);
      even[i] = four & SAMPLES;
      odd[i] = four >>> 8 & SAMPLES;
    }
  }

  private static void join(int[] even, int[] odd, byte[] line, int offset) {
    for (int i = 0; i < even.length; i++) {
      INTS.set(line, offset + Integer.BYTES * i, even[i] | odd[i] << 8);
    }
  }

  private static int[][] ring(int kept, int ints) {
    int[][] ring = new int[2 * kept + 4][];
    Arrays.setAll(ring, i -> i < kept ? new int[ints] : ring[i - kept]);
    return ring;
  }
}
