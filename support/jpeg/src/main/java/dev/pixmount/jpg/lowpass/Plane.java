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
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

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

  /** The index of a block's first sample. */
  int corner(int column, int row) {
    return row * waves.down * width + column * waves.across;
  }

  /** Writes a block of one tile. */
  void paintTile(long tile, int corner) throws IrregularScan {
    put(pairs(tile), corner);
  }

  /** Writes a block whose four tiles start at an index, with a level added to each. */
  void paintTiles(long[] sums, int block, long level, int corner) throws IrregularScan {
    long first = pairs(sums[block] + level);
    long right = pairs(sums[block + 1] + level);
    long below = pairs(sums[block + 2] + level);
    long last = pairs(sums[block + 3] + level);
    if (waves.across == 2) {
      put(first, corner);
      put(below, corner + 2 * width);
      return;
    }
    putFours(first | right << Short.SIZE, corner);
    if (waves.down > 2) {
      putFours(below | last << Short.SIZE, corner + 2 * width);
    }
  }

  /**
   * A tile's upper row is then in the low bytes of one half, and its lower in those of the other.
   */
  private static long pairs(long tile) throws IrregularScan {
    long lanes = Waves.samples(tile);
    return (lanes | lanes >>> 8) & 0x0000_ffff_0000_ffffL;
  }

  private void putFours(long rows, int corner) {
    INTS.set(samples, corner, (int) rows);
    INTS.set(samples, corner + width, (int) (rows >>> Integer.SIZE));
  }

  private void put(long rows, int corner) {
    if (waves.across == 1) {
      samples[corner] = (byte) rows;
    } else {
      SHORTS.set(samples, corner, (short) rows);
    }
    if (waves.down > 1 && waves.across == 1) {
      samples[corner + width] = (byte) (rows >>> Integer.SIZE);
    } else if (waves.down > 1) {
      SHORTS.set(samples, corner + width, (short) (rows >>> Integer.SIZE));
    }
  }
}
