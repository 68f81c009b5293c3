package dev.pixmount.smartcrop;

import java.util.Arrays;

/**
 * How likely each cell is to be part of the subject. It is a product of signs: contrast with the
 * cell's neighbours, fine detail, more detail than the rest of its row (which grass and water have
 * not), a colour that is in one place, and the colour of skin. A patch of skin that may be a face
 * gets more on top, since it often has less contrast than the clothes below it.
 *
 * <p>The numbers were fitted to photos with model-labelled subjects, and rounded. The floors keep
 * one missing sign from outweighing the others.
 */
final class Interest {
  private static final float CONTRAST_FLOOR = 0.005f;
  private static final float DETAIL_FLOOR = 0.01f;

  /** For contrast, for the colour's spread, and twice for detail. */
  private static final double POWER = 0.8;

  private static final double ROW_POWER = -0.7;

  /** The bottom row counts so much less than the top one. */
  private static final double FALL = 0.4;

  private static final float SKIN_BONUS = 2;

  /** In multiples of a mean cell, for the middle of a face that is halfway up the picture. */
  private static final float FACE_BONUS = 30;

  /** A face is a patch with little skin within this many cells. */
  private static final int FACE_SURROUND = 8;

  private final Cells cells;
  private final double[] columns;
  private final double[] rows;

  Interest(Cells cells) {
    this.cells = cells;
    columns = new double[cells.width];
    rows = new double[cells.height];
    float[] detail = cells.smoothed(cells.detail, 1);
    float[] skin = new float[detail.length];
    for (int cell = 0; cell < skin.length; cell++) {
      skin[cell] = cells.alpha[cell] * skin(cells.red[cell], cells.green[cell], cells.blue[cell]);
    }
    addSigns(detail, skin);
    addFaces(detail, skin, Arrays.stream(rows).sum() / skin.length);
  }

  /** The sum over each column of cells. */
  double[] byColumn() {
    return columns;
  }

  /** The sum over each row of cells. */
  double[] byRow() {
    return rows;
  }

  private void addSigns(float[] detail, float[] skin) {
    float[] contrast = cells.smoothed(contrast(), 1);
    var spread = new ColorSpread(cells);
    for (int y = 0, cell = 0; y < cells.height; y++) {
      double ofRow =
          Math.pow(mean(detail, cell, cells.width) + DETAIL_FLOOR, ROW_POWER)
              * (1 - FALL * (y + 0.5) / cells.height);
      for (int x = 0; x < cells.width; x++, cell++) {
        float signs =
            (contrast[cell] + CONTRAST_FLOOR)
                * square(detail[cell] + DETAIL_FLOOR)
                / spread.of(cell);
        add(
            x,
            y,
            cells.alpha[cell] * Math.pow(signs, POWER) * ofRow * (1 + SKIN_BONUS * skin[cell]));
      }
    }
  }

  private void addFaces(float[] detail, float[] skin, double unit) {
    float[] near = cells.smoothed(skin, 1);
    float[] around = cells.smoothed(skin, FACE_SURROUND);
    float usualDetail = mean(detail, 0, detail.length) + DETAIL_FLOOR;
    for (int y = 0, cell = 0; y < cells.height; y++) {
      double altitude = 2 - (2.0 * y + 1) / cells.height;
      for (int x = 0; x < cells.width; x++, cell++) {
        float patch = square(Math.max(0, near[cell] - around[cell]));
        float focus = Math.min(1, (detail[cell] + DETAIL_FLOOR) / usualDetail);
        add(x, y, FACE_BONUS * unit * patch * focus * altitude);
      }
    }
  }

  private void add(int x, int y, double interest) {
    columns[x] += interest;
    rows[y] += interest;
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

  /** From 0 to 1. It goes by hue and saturation, which light and dark skin have alike. */
  private static float skin(float red, float green, float blue) {
    float hue = (green - blue) / Math.max(red - blue, 0.02f);
    float saturation = (red - blue) / (red + 0.02f);
    return Math.max(0, 1 - square(3 * hue - 1))
        * Math.max(0, 1 - square(square((saturation - 0.4f) / 0.3f)))
        * Math.max(0, Math.min(1, 5 * red - 0.5f));
  }

  private static float mean(float[] values, int start, int count) {
    float sum = 0;
    for (int i = start; i < start + count; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  private static float square(float value) {
    return value * value;
  }
}
