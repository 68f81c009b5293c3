package dev.pixmount.smartcrop;

/**
 * How widely the colours like a cell's are scattered over the picture. A subject's colours are in
 * one place, and those of sky, leaves and walls are everywhere, and along the picture's edges.
 *
 * <p>It keeps the moments of the cells' positions in a lattice of colours. A cell belongs to the
 * eight points around its colour, the more the nearer they are.
 */
final class ColorSpread {
  private static final float SPACING = 0.17f;
  private static final int LUMAS = (int) (1 / SPACING) + 2;
  private static final int REDS = (int) (4 / SPACING) + 2;
  private static final int YELLOWS = (int) (3 / SPACING) + 2;

  /** The weight, and the weighted sums of x, of y, of their squares and of being at an edge. */
  private static final int MOMENTS = 5;

  private static final float SPREAD_FLOOR = 0.005f;
  private static final float SHARE_FLOOR = 0.001f;

  private final Cells cells;
  private final float[] lattice = new float[LUMAS * REDS * YELLOWS * MOMENTS];
  private final int[] points = new int[8];
  private final float[] shares = new float[8];

  private int atEdges;

  ColorSpread(Cells cells) {
    this.cells = cells;
    for (int cell = 0; cell < cells.alpha.length; cell++) {
      int row = cell / cells.width;
      int column = cell % cells.width;
      int edge =
          row == 0 || column == 0 || row == cells.height - 1 || column == cells.width - 1 ? 1 : 0;
      atEdges += edge;
      float x = (column + 0.5f) / cells.width;
      float y = (row + 0.5f) / cells.height;
      locate(cell);
      for (int corner = 0; corner < points.length; corner++) {
        lattice[points[corner]] += shares[corner];
        lattice[points[corner] + 1] += shares[corner] * x;
        lattice[points[corner] + 2] += shares[corner] * y;
        lattice[points[corner] + 3] += shares[corner] * (x * x + y * y);
        lattice[points[corner] + 4] += shares[corner] * edge;
      }
    }
  }

  /**
   * The variance of the positions, times the root of how much more common they are at the edges.
   */
  float of(int cell) {
    float weight = 0;
    float x = 0;
    float y = 0;
    float squares = 0;
    float edges = 0;
    locate(cell);
    for (int corner = 0; corner < points.length; corner++) {
      weight += shares[corner] * lattice[points[corner]];
      x += shares[corner] * lattice[points[corner] + 1];
      y += shares[corner] * lattice[points[corner] + 2];
      squares += shares[corner] * lattice[points[corner] + 3];
      edges += shares[corner] * lattice[points[corner] + 4];
    }
    float variance = Math.max(0, (squares - (x * x + y * y) / weight) / weight);
    float outward = (edges / atEdges + SHARE_FLOOR) / (weight / cells.alpha.length + SHARE_FLOOR);
    return (variance + SPREAD_FLOOR) * (float) Math.sqrt(outward);
  }

  private void locate(int cell) {
    float luma = cells.luma(cell) / SPACING;
    float red = (cells.redness(cell) + 2) / SPACING;
    float yellow = (cells.yellowness(cell) + 1.5f) / SPACING;
    int first = (REDS * (int) luma + (int) red) * YELLOWS + (int) yellow;
    for (int corner = 0; corner < points.length; corner++) {
      int lighter = corner >> 2;
      int redder = corner >> 1 & 1;
      int yellower = corner & 1;
      points[corner] = (first + (lighter * REDS + redder) * YELLOWS + yellower) * MOMENTS;
      shares[corner] = share(luma, lighter) * share(red, redder) * share(yellow, yellower);
    }
  }

  private static float share(float position, int upper) {
    float fraction = position - (int) position;
    return upper == 1 ? fraction : 1 - fraction;
  }
}
