package dev.pixmount.http.url;

import dev.pixmount.api.Gravity;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** The pixel on which a cut to another shape is centred, as far as the picture's edges allow. */
record Focus(double x, double y) {
  static Focus of(Gravity gravity, Size picture) {
    String side = gravity.name();
    int x = side.endsWith("WEST") ? 0 : picture.width() / (side.endsWith("EAST") ? 1 : 2);
    int y = side.startsWith("NORTH") ? 0 : picture.height() / (side.startsWith("SOUTH") ? 1 : 2);
    return new Focus(x, y);
  }

  /** The mean of the boxes' centres, each of which weighs as much as its box's area. */
  static Optional<Focus> of(List<Box> boxes) {
    double weight = boxes.stream().mapToDouble(Box::area).sum();
    double x = boxes.stream().mapToDouble(box -> box.area() * box.centreX()).sum();
    double y = boxes.stream().mapToDouble(box -> box.area() * box.centreY()).sum();
    return weight == 0
        ? Optional.empty()
        : Optional.of(new Focus(Math.floor(x / weight), Math.floor(y / weight)));
  }

  /** The same in a crop, measured from its corner. A box counts if its centre is in the crop. */
  static Optional<Focus> of(List<Box> boxes, Box crop) {
    List<Box> inside =
        boxes.stream()
            .filter(box -> box.centreX() >= crop.left() && box.centreX() <= crop.right())
            .filter(box -> box.centreY() >= crop.top() && box.centreY() <= crop.bottom())
            .toList();
    return of(inside).map(mean -> new Focus(mean.x - crop.left(), mean.y - crop.top()));
  }

  /** The largest part of a picture that has a shape; nothing if it has nearly that shape. */
  Optional<Box> cut(Size from, Size shape) {
    if (ratio(from).compareTo(ratio(shape)) == 0) {
      return Optional.empty();
    }
    boolean keepsWidth =
        (double) shape.width() / from.width() > (double) shape.height() / from.height();
    double exactWidth = (double) shape.width() * from.height() / shape.height();
    int wide = keepsWidth ? from.width() : (int) Math.min(from.width(), Math.ceil(exactWidth));
    int high =
        keepsWidth ? Size.scaled(from.width(), shape.height(), shape.width()) : from.height();
    int left = start(x, wide, from.width());
    int top = start(y, high, from.height());
    return Optional.of(new Box(left, top, left + wide, top + high));
  }

  private static int start(double centre, int kept, int length) {
    return (int) Math.rint(Math.min(Math.max(0, centre - kept / 2.0), length - kept));
  }

  private static BigDecimal ratio(Size size) {
    return new BigDecimal((double) size.width() / size.height())
        .setScale(2, RoundingMode.HALF_EVEN);
  }
}
