package dev.pixmount.http.url;

import java.util.Optional;
import java.util.regex.MatchResult;

/** A rectangle by its edges, as thumbor gives it. The right and the bottom lie just outside it. */
record Box(int left, int top, int right, int bottom) {
  static final String FORM = "(\\d+)x(\\d+):(\\d+)x(\\d+)";

  /** Takes a match of {@link #FORM}. */
  static Box of(MatchResult edges) {
    return new Box(
        Size.number(edges.group(1)),
        Size.number(edges.group(2)),
        Size.number(edges.group(3)),
        Size.number(edges.group(4)));
  }

  int width() {
    return right - left;
  }

  int height() {
    return bottom - top;
  }

  Size size() {
    return new Size(width(), height());
  }

  double area() {
    return (double) width() * height();
  }

  int centreX() {
    return left + Math.floorDiv(width(), 2);
  }

  int centreY() {
    return top + Math.floorDiv(height(), 2);
  }

  /** The part that lies in another box, if there is one, measured from that box's corner. */
  Optional<Box> within(Box outer) {
    return Optional.of(
            new Box(
                Math.max(left, outer.left) - outer.left,
                Math.max(top, outer.top) - outer.top,
                Math.min(right, outer.right) - outer.left,
                Math.min(bottom, outer.bottom) - outer.top))
        .filter(box -> box.width() > 0 && box.height() > 0);
  }

  /** The reverse of {@link #within}: where a box that is measured from this one's corner lies. */
  Box place(Box inner) {
    return new Box(left + inner.left, top + inner.top, left + inner.right, top + inner.bottom);
  }
}
