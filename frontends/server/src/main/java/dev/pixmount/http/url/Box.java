package dev.pixmount.http.url;

import java.util.Optional;

/** A rectangle by its edges, as thumbor gives it. The right and the bottom lie just outside it. */
public record Box(int left, int top, int right, int bottom) {
  int width() {
    return right - left;
  }

  int height() {
    return bottom - top;
  }

  /** The part that lies in a picture, if there is one. */
  Optional<Box> within(int width, int height) {
    return Optional.of(new Box(left, top, Math.min(right, width), Math.min(bottom, height)))
        .filter(box -> box.width() > 0 && box.height() > 0);
  }
}
