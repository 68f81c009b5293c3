package dev.pixmount.registry.operations;

import dev.pixmount.api.Image;
import dev.pixmount.api.Region;
import java.util.Optional;

/** Arithmetic on rectangles. */
final class Regions {
  private Regions() {}

  static Region whole(Image image) {
    return new Region(0, 0, image.width(), image.height());
  }

  /** The smallest one around both. */
  static Region around(Region one, Region other) {
    int x = Math.min(one.x(), other.x());
    int y = Math.min(one.y(), other.y());
    return new Region(
        x,
        y,
        Math.max(one.x() + one.width(), other.x() + other.width()) - x,
        Math.max(one.y() + one.height(), other.y() + other.height()) - y);
  }

  static Optional<Region> shared(Region one, Region other) {
    int x = Math.max(one.x(), other.x());
    int y = Math.max(one.y(), other.y());
    int width = Math.min(one.x() + one.width(), other.x() + other.width()) - x;
    int height = Math.min(one.y() + one.height(), other.y() + other.height()) - y;
    return width > 0 && height > 0
        ? Optional.of(new Region(x, y, width, height))
        : Optional.empty();
  }

  /** Where a part of an image lies in the region that the image shows, rounded outwards. */
  static Region spread(Region part, Image image, Region shown) {
    int x = (int) ((long) part.x() * shown.width() / image.width());
    int y = (int) ((long) part.y() * shown.height() / image.height());
    return new Region(
        shown.x() + x,
        shown.y() + y,
        up(part.x() + part.width(), shown.width(), image.width()) - x,
        up(part.y() + part.height(), shown.height(), image.height()) - y);
  }

  /**
   * A window in the shown region, moved as far as it can go to the centre of a part of an image.
   */
  static Region centred(Region window, Region part, Image image, Region shown) {
    double x = (part.x() + part.width() / 2.0) * shown.width() / image.width();
    double y = (part.y() + part.height() / 2.0) * shown.height() / image.height();
    return new Region(
        shown.x() + start(x, window.width(), shown.width()),
        shown.y() + start(y, window.height(), shown.height()),
        window.width(),
        window.height());
  }

  /** The same part of the shown region, in the pixels of an image of that region. */
  static Region shrunk(Region part, Region shown, Image image) {
    double across = (double) image.width() / shown.width();
    double down = (double) image.height() / shown.height();
    int width = (int) Math.max(1, Math.round(part.width() * across));
    int height = (int) Math.max(1, Math.round(part.height() * down));
    return new Region(
        start((part.x() - shown.x() + part.width() / 2.0) * across, width, image.width()),
        start((part.y() - shown.y() + part.height() / 2.0) * down, height, image.height()),
        width,
        height);
  }

  private static int start(double centre, int length, int side) {
    return (int) Math.max(0, Math.min(side - length, Math.round(centre - length / 2.0)));
  }

  private static int up(int length, int numerator, int denominator) {
    return (int) (((long) length * numerator + denominator - 1) / denominator);
  }
}
