package dev.pixmount.http.url;

/**
 * One of the four ways to resize a picture without cutting it.
 *
 * @param adaptive whether the box is turned if it is upright and the picture is not, or the reverse
 * @param full whether the picture covers the box instead, for which it may be enlarged
 */
record FitIn(boolean adaptive, boolean full) {
  boolean turns(Size picture, Size box) {
    return adaptive && leaning(picture) * leaning(box) < 0;
  }

  boolean resizes(Size picture, Size box) {
    return full || box.width() < picture.width() || box.height() < picture.height();
  }

  /** The size that has one of the box's sides. Unlike elsewhere, a half is rounded up. */
  Size resized(Size picture, Size box) {
    double across = (double) picture.width() / box.width();
    double down = (double) picture.height() / box.height();
    return (full ? across <= down : across >= down)
        ? new Size(box.width(), rounded((double) picture.height() * box.width() / picture.width()))
        : new Size(
            rounded((double) picture.width() * box.height() / picture.height()), box.height());
  }

  static int rounded(double exact) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(exact)));
  }

  private static int leaning(Size size) {
    return Integer.signum(size.width() - size.height());
  }
}
