package dev.pixmount.http.url;

import static dev.pixmount.http.url.FitIn.rounded;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Region;

/** A picture as URLs measure it: stretched so that its pixels are square, which a fax's are not. */
record Sheet(ImageInfo stored) {
  Box whole() {
    return box(new Region(0, 0, stored.width(), stored.height()));
  }

  Box box(Region region) {
    int left = (int) (region.x() * widening());
    int top = (int) (region.y() * heightening());
    return new Box(
        left,
        top,
        left + rounded(region.width() * widening()),
        top + rounded(region.height() * heightening()));
  }

  Region region(Box box) {
    return new Region(
        (int) (box.left() / widening()),
        (int) (box.top() / heightening()),
        rounded(box.width() / widening()),
        rounded(box.height() / heightening()));
  }

  private double widening() {
    return Math.max(1, stored.pixelAspect());
  }

  private double heightening() {
    return Math.max(1, 1 / stored.pixelAspect());
  }
}
