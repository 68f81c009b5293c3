package dev.pixmount.registry.geometry;

import static dev.pixmount.common.lanes.Lanes.INTS;

import dev.pixmount.api.ImageException;
import dev.pixmount.common.lanes.Lanes;
import dev.pixmount.registry.memory.Memory;

/**
 * Takes four columns of single samples at a time, as an int for each row. A line has a row of the
 * band's upper half in one lane, and a row of its lower half in the other.
 */
final class GrayBandResizer implements BandResizer {
  private final LaneFilter filter;
  private final Kernel kernel;
  private final TargetRows target;
  private final int half;
  private final byte[] taken;
  private final byte[] made;

  GrayBandResizer(Kernel kernel, int mostRows, TargetRows target, Memory memory)
      throws ImageException {
    this.kernel = kernel;
    this.target = target;
    half = (mostRows + 1) / 2;
    filter = new LaneFilter(kernel, 1, half, memory);
    taken = new byte[2 * half * Integer.BYTES];
    made = new byte[taken.length];
  }

  @Override
  public void resize(byte[] band, int stride, int rows, int top) {
    int to = target.start() + top * target.stride();
    filter.restart();
    for (int x = 0; x < kernel.sourceLength(); x++) {
      if (x % Integer.BYTES == 0) {
        Lanes.gather(band, x, stride, taken, rows);
      }
      pick(taken, Byte.SIZE * (x % Integer.BYTES), half, filter.add()[0]);
      while (filter.canMix()) {
        int[] line = filter.mix()[0];
        push(line, 24, made, 0, half);
        push(line, 8, made, Integer.BYTES * half, half);
        if (filter.mixed() % Integer.BYTES == 0) {
          Lanes.scatter(made, rows, target.samples(), to, target.stride());
          to += Integer.BYTES;
        }
      }
    }
    int left = kernel.length() % Integer.BYTES;
    Lanes.scatter(made, Integer.BYTES - left, left, rows, target.samples(), to, target.stride());
  }

  private static void pick(byte[] columns, int shift, int half, int[] line) {
    int below = Integer.BYTES * half;
    for (int i = 0; i < half; i++) {
      int upper = (int) INTS.get(columns, Integer.BYTES * i);
      int lower = (int) INTS.get(columns, below + Integer.BYTES * i);
      line[i] = (upper >>> shift & 0xff) | (lower >>> shift & 0xff) << Short.SIZE;
    }
  }

  /** Shifts one lane in, as the last of four columns. */
  private static void push(int[] line, int shift, byte[] columns, int to, int count) {
    for (int i = 0; i < count; i++) {
      int before = (int) INTS.get(columns, to + Integer.BYTES * i);
      INTS.set(columns, to + Integer.BYTES * i, before >>> 8 | (line[i] << shift & 0xff000000));
    }
  }
}
