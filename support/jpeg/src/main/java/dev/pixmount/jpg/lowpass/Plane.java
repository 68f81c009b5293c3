package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.jpg.scan.IrregularScan;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** One component's samples at the size of the result, in whole MCUs. */
final class Plane {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  final Waves waves;
  final byte[] samples;
  final int width;

  /** Its blocks across and down. */
  final int columns;

  final int rows;

  Plane(Input input, Waves waves, int columns, int rows) throws ImageException {
    this.waves = waves;
    this.columns = columns;
    this.rows = rows;
    width = columns * waves.across;
    samples = input.allocate((long) width * rows * waves.down);
  }

  /** Writes the block whose tiles start at an index, and clears those. */
  void paint(long[] sums, int block, int column, int row) throws IrregularScan {
    int corner = row * waves.down * width + column * waves.across;
    paint(sums[block], corner);
    sums[block] = 0;
    if (waves.tiles > 1) {
      if (waves.across > 2) {
        paint(sums[block + 1], corner + 2);
      }
      if (waves.down > 2) {
        paint(sums[block + 2], corner + 2 * width);
      }
      if (waves.across > 2 && waves.down > 2) {
        paint(sums[block + 3], corner + 2 * width + 2);
      }
      sums[block + 1] = 0;
      sums[block + 2] = 0;
      sums[block + 3] = 0;
    }
  }

  private void paint(long tile, int corner) throws IrregularScan {
    IrregularScan.unless(Waves.isInReach(tile));
    long lanes = Waves.samples(tile);
    long pairs = lanes | lanes >>> 8;
    if (waves.across == 1) {
      samples[corner] = (byte) pairs;
    } else {
      SHORTS.set(samples, corner, (short) pairs);
    }
    if (waves.down > 1 && waves.across == 1) {
      samples[corner + width] = (byte) (pairs >>> Integer.SIZE);
    } else if (waves.down > 1) {
      SHORTS.set(samples, corner + width, (short) (pairs >>> Integer.SIZE));
    }
  }
}
