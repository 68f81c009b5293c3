package dev.pixmount.jpg.lowpass;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.jpg.scan.IrregularScan;

/**
 * What the scans of a progressive file have given so far of one component. Of the coefficients
 * themselves it keeps only what later scans depend on, a bit for each.
 */
final class Blocks {
  final long[] nonzero;
  final long[] negative;

  private final Plane plane;
  private final Waves waves;
  private final long[] sums;

  Blocks(Input input, Plane plane) throws ImageException {
    this.plane = plane;
    waves = plane.waves;
    int count = plane.columns * plane.rows;
    input.reserve((long) count * bytesEach(waves.tiles), 0);
    nonzero = new long[count];
    negative = new long[count];
    sums = new long[count * waves.tiles];
  }

  static int bytesEach(int tiles) {
    return (2 + tiles) * Long.BYTES;
  }

  /** The number of a block. */
  int at(int column, int row) {
    return row * plane.columns + column;
  }

  void add(int block, int place, int value) {
    waves.add(place, value, sums, block * waves.tiles);
  }

  void addDc(int block, int value) throws IrregularScan {
    long level = waves.level(waves.checkedDc(value));
    for (int tile = block * waves.tiles; tile < (block + 1) * waves.tiles; tile++) {
      sums[tile] += level;
    }
  }

  void paint() throws IrregularScan {
    for (int row = 0; row < plane.rows; row++) {
      for (int column = 0; column < plane.columns; column++) {
        if (waves.tiles == 1) {
          plane.paintTile(sums[at(column, row)], plane.corner(column, row));
        } else {
          plane.paintTiles(sums, at(column, row) * waves.tiles, 0, plane.corner(column, row));
        }
      }
    }
  }
}
