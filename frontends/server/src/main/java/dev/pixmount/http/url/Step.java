package dev.pixmount.http.url;

import dev.pixmount.api.Filter;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * A filter that works on the resized picture.
 *
 * @param operation carries it out
 * @param sizing gives the size after the step, from the size before it and the URL's box
 * @param isSized whether that size takes the place of the operation's first two arguments
 */
record Step(Filter operation, BinaryOperator<Size> sizing, boolean isSized) {
  private static final Filter RESIZE = Filter.of("stretch", 1, 1);

  /** A step that is taken to keep the size. */
  static Step of(Filter operation) {
    return new Step(operation, (size, box) -> size, false);
  }

  /** Multiplies both sides and rounds them down, unless that leaves less than a pixel. */
  static Step proportion(double factor) {
    return new Step(
        RESIZE,
        (size, box) ->
            Math.min(size.width(), size.height()) * factor < 1
                ? size
                : new Size((int) (size.width() * factor), (int) (size.height() * factor)),
        true);
  }

  /** Enlarges a picture that is smaller than the box both ways until it fits, rounding down. */
  static Step upscale() {
    return new Step(RESIZE, Step::enlarged, true);
  }

  /** Whether the step does nothing but give the picture a size that is worked out here. */
  boolean onlyResizes() {
    return isSized && operation.name().equals(RESIZE.name());
  }

  Filter operationTo(Size result) {
    List<String> given = operation.arguments();
    return isSized
        ? Filter.of(
            operation.name(),
            Stream.concat(Stream.of(result.width(), result.height()), given.stream().skip(2))
                .toArray())
        : operation;
  }

  private static Size enlarged(Size size, Size box) {
    if (size.width() >= box.width() || size.height() >= box.height()) {
      return size;
    }
    return (double) size.width() / box.width() >= (double) size.height() / box.height()
        ? new Size(box.width(), (int) ((long) size.height() * box.width() / size.width()))
        : new Size((int) ((long) size.width() * box.height() / size.height()), box.height());
  }
}
