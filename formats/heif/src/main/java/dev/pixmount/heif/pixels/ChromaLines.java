package dev.pixmount.heif.pixels;

import dev.pixmount.heif.bitstream.Chroma;

/**
 * Interpolates a chroma plane to a sample for each pixel. As in browsers, a sample is taken to lie
 * in the middle of the pixels that share it.
 */
final class ChromaLines {
  /** What the results are multiplied by, so that they need no rounding. */
  static final int SCALE = 16;

  private final Plane plane;
  private final Chroma chroma;

  /** The last even and the last odd row of the plane that were read, and their numbers. */
  private final int[][] rows;

  private final int[] numbers = {-1, -1};
  private final int[] result;

  ChromaLines(Plane plane, Chroma chroma) {
    this.plane = plane;
    this.chroma = chroma;
    rows = new int[2][plane.width()];
    result = new int[plane.width() << chroma.shiftX()];
  }

  /** The samples for a row of pixels, in an array that the next call overwrites. */
  int[] read(int y) {
    int near = y >> chroma.shiftY();
    int far = near + chroma.shiftY() * (2 * (y & 1) - 1);
    int[] nearRow = row(near);
    if (chroma.shiftX() == 0) {
      for (int x = 0; x < nearRow.length; x++) {
        result[x] = SCALE * nearRow[x];
      }
    } else {
      interpolate(nearRow, row(Math.max(0, Math.min(plane.height() - 1, far))), result);
    }
    return result;
  }

  /** In each direction, the nearer sample weighs three times the farther. */
  private static void interpolate(int[] near, int[] far, int[] into) {
    int left = 3 * near[0] + far[0];
    into[0] = 4 * left;
    for (int x = 1; x < near.length; x++) {
      int right = 3 * near[x] + far[x];
      into[2 * x - 1] = 3 * left + right;
      into[2 * x] = left + 3 * right;
      left = right;
    }
    into[into.length - 1] = 4 * left;
  }

  private int[] row(int y) {
    if (numbers[y & 1] != y) {
      numbers[y & 1] = y;
      plane.read(y, rows[y & 1]);
    }
    return rows[y & 1];
  }
}
