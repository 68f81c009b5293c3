package dev.pixmount.registry.geometry;

import dev.pixmount.api.ImageException;
import dev.pixmount.common.lanes.Lanes;
import dev.pixmount.registry.memory.Memory;

/**
 * Takes a pixel as an int. One of three bytes brings along a byte of the next, which does no harm.
 */
final class ColorBandResizer implements BandResizer {
  private final LaneFilter filter;
  private final Kernel kernel;
  private final TargetRows target;
  private final byte[] column;

  ColorBandResizer(Kernel kernel, int mostRows, TargetRows target, Memory memory)
      throws ImageException {
    this.kernel = kernel;
    this.target = target;
    filter = new LaneFilter(kernel, 2, mostRows, memory);
    column = new byte[Integer.BYTES * mostRows];
  }

  @Override
  public void resize(byte[] band, int stride, int rows, int top) {
    int to = target.start() + top * target.stride();
    filter.restart();
    for (int x = 0; x < kernel.sourceLength(); x++) {
      Lanes.gather(band, x * target.channels(), stride, column, rows);
      Lanes.split(column, 0, filter.add());
      for (; filter.canMix(); to += target.channels()) {
        Lanes.join(filter.mix(), column, 0);
        if (filter.mixed() < kernel.length()) { // the next column writes over a fourth byte
          Lanes.scatter(column, rows, target.samples(), to, target.stride());
        } else {
          Lanes.scatter(column, 0, target.channels(), rows, target.samples(), to, target.stride());
        }
      }
    }
  }
}
