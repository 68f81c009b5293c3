package dev.pixmount.smartcrop;


/**
 * How likely each cell is to be part of the subject, as a product of five signs: contrast with its
 * neighbours, fine detail, more detail than the rest of its row (which grass and water have not),
 * a colour that is in one place, and the colour of skin.
 *
 * <p>The exponents were fitted to photos with model-labelled subjects, and rounded. The floors keep
 * one missing sign from outweighing the others.
 */
final class Interest {
  private static final float CONTRAST_FLOOR = 0.005f;
  private static final float DETAIL_FLOOR = 0.01f;
  private static final float SPREAD_FLOOR = 0.005f;
  private static final double DETAIL_POWER = 1.6;
  private static final double ROW_POWER = -0.7;
  private static final double SPREAD_POWER = -0.8;

  /** Skin counts up to so many times more. */
  private static final float SKIN_BONUS = 2;

  private final Cells cells;
  private final double[] columns;
  private final double[] rows;

  Interest(Cells cells) {
    this.cells = cells;
    columns = new double[cells.width];
    rows = new double[cells.height];
    float[] contrast = smoothed(contrast());
    float[] detail = smoothed(cells.detail);
    var spread = new ColorSpread(cells);
    for (int y = 0; y < cells.height; y++) {
      int start = y * cells.width;
      double usual = 0;
      for (int x = 0; x < cells.width; x++) {
        usual += detail[start + x] / cells.width;
      }
      double ofRow = Math.pow(usual + DETAIL_FLOOR, ROW_POWER);
      for (int x = 0, cell = start; x < cells.width; x++, cell++) {
        double interest =
            cells.alpha[cell]
                * (contrast[cell] + CONTRAST_FLOOR)
                * Math.pow(detail[cell] + DETAIL_FLOOR, DETAIL_POWER)
                * ofRow
                * Math.pow(spread.of(cell) + SPREAD_FLOOR, SPREAD_POWER)
                * (1 + SKIN_BONUS * skin(cell));
        columns[x] += interest;
        rows[y] += interest;
      }
    }
  }

  /** The sum over each column of cells. */
  double[] byColumn() {
    return columns;
  }

  /** The sum over each row of cells. */
  double[] byRow() {
    return rows;
  }

  private float[] contrast() {
    float[] contrast = new float[cells.alpha.length];
    for (int y = 0, cell = 0; y < cells.height; y++) {
      int up = y > 0 ? cells.width : 0;
      int down = y < cells.height - 1 ? cells.width : 0;
      for (int x = 0; x < cells.width; x++, cell++) {
        contrast[cell] =
            squaredDistance(x > 0 ? cell - 1 : cell, x < cells.width - 1 ? cell + 1 : cell)
                + squaredDistance(cell - up, cell + down);
      }
    }
    return contrast;
  }

  private float squaredDistance(int one, int other) {
    return square(cells.luma(one) - cells.luma(other))
        + square(cells.redness(one) - cells.redness(other))
        + square(cells.yellowness(one) - cells.yellowness(other))
        + square(cells.alpha[one] - cells.alpha[other]);
  }

  /** The mean of each cell and those around it. */
  private float[] smoothed(float[] values) {
    float[] means = new float[values.length];
    for (int y = 0, cell = 0; y < cells.height; y++) {
      int top = Math.max(0, y - 1);
      int bottom = Math.min(cells.height, y + 2);
      for (int x = 0; x < cells.width; x++, cell++) {
        int left = Math.max(0, x - 1);
        int right = Math.min(cells.width, x + 2);
        float sum = 0;
        for (int row = top; row < bottom; row++) {
          for (int column = left; column < right; column++) {
            sum += values[row * cells.width + column];
          }
        }
        means[cell] = sum / ((bottom - top) * (right - left));
      }
    }
    return means;
  }

  /** From 0 to 1. It goes by the shares of red and green, which light and dark skin have alike. */
  private float skin(int cell) {
    float total = cells.red[cell] + cells.green[cell] + cells.blue[cell] + 0.03f;
    float distance =
        square(((cells.red[cell] + 0.01f) / total - 0.44f) / 0.05f)
            + square(((cells.green[cell] + 0.01f) / total - 0.31f) / 0.022f);
    return square(Math.max(0, 1 - distance / 6)) * Math.min(1, 5 * cells.luma(cell));
  }

  private static float square(float value) {
    return value * value;
  }
}
