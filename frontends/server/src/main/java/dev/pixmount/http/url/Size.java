package dev.pixmount.http.url;

import java.math.BigInteger;

/** A width and a height in pixels. */
public record Size(int width, int height) {
  /** Reads digits, where none are 0 and too many are the largest number. */
  static int number(String digits) {
    return new BigInteger("0" + digits).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
  }

  boolean is(Size other) {
    return width == other.width && height == other.height;
  }

  Size turned() {
    return new Size(/* width= */ height, /* height= */ width);
  }

  /** This size, with another's side in the place of each that is 0. */
  Size or(Size other) {
    return new Size(width > 0 ? width : other.width, height > 0 ? height : other.height);
  }

  /** This size, with a side of 0 made to keep a shape. A half is rounded to the even side. */
  Size orShapeOf(Size shape) {
    if (width == 0 && height == 0) {
      return shape;
    }
    return or(
        new Size(
            scaled(shape.width, height, shape.height), scaled(shape.height, width, shape.width)));
  }

  static int scaled(int length, int numerator, int denominator) {
    return (int) Math.max(1, Math.rint((double) length * numerator / denominator));
  }
}
