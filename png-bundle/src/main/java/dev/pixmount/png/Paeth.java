package dev.pixmount.png;

/**
 * The Paeth predictor (section 9.4), which most rows of a photo use. It depends only on how far two
 * neighbours are from the third, so it is looked up: twice as fast as computing it without
 * branches, and a photo keeps to the middle of the table, which stays in the cache.
 */
final class Paeth {
  /** Not a power of two, so that rows of the table do not crowd into the same cache sets. */
  private static final int STRIDE = 576;

  private static final int CENTER = 256 * STRIDE + 256;

  /** A power of two long, so that a mask takes the place of the bounds check. */
  private static final byte[] TABLE = new byte[1 << 19];

  static {
    for (int above = -255; above <= 255; above++) {
      fillRow(above);
    }
  }

  private Paeth() {}

  /** The prediction from three samples of 0 to 255, in the low byte of the result. */
  static int predict(int left, int above, int corner) {
    return corner
        + TABLE[((above - corner) * STRIDE + CENTER - corner + left) & (TABLE.length - 1)];
  }

  /** With the corner at 0, the estimate is left plus above; the nearest of the three wins. */
  private static void fillRow(int above) {
    for (int left = -255; left <= 255; left++) {
      int fromCorner = Math.abs(left + above);
      boolean leftWins = Math.abs(above) <= Math.min(Math.abs(left), fromCorner);
      TABLE[CENTER + above * STRIDE + left] =
          (byte) (leftWins ? left : Math.abs(left) <= fromCorner ? above : 0);
    }
  }
}
