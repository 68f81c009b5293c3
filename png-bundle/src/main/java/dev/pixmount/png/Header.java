package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import java.nio.ByteBuffer;
import java.util.List;

/** The IHDR chunk (section 11.2.1). */
record Header(int width, int height, int depth, int colorType, boolean interlaced) {
  static final int LENGTH = 13;
  static final int COLOR = 2;
  static final int INDEXED = 3;
  static final int ALPHA = 4;

  static Header parse(ByteBuffer body) throws ImageException {
    int width = body.getInt();
    int height = body.getInt();
    int depth = body.get() & 0xff;
    int colorType = body.get() & 0xff;
    if (width <= 0 || height <= 0) {
      throw ImageException.malformed("the PNG's width or height is zero or too large");
    }
    List<Integer> depths =
        switch (colorType) {
          case 0 -> List.of(1, 2, 4, 8, 16);
          case INDEXED -> List.of(1, 2, 4, 8);
          case COLOR, ALPHA, COLOR | ALPHA -> List.of(8, 16);
          default -> throw ImageException.malformed("PNG has no colour type " + colorType);
        };
    if (!depths.contains(depth)) {
      throw ImageException.malformed("PNG colour type " + colorType + " has no bit depth " + depth);
    }
    int compressionAndFilter = body.getShort();
    int interlace = body.get() & 0xff;
    if (compressionAndFilter != 0 || interlace > 1) {
      throw ImageException.malformed(
          "the PNG names an unknown compression, filter or interlace method");
    }
    return new Header(width, height, depth, colorType, interlace == 1);
  }

  byte[] toBytes() {
    ByteBuffer body = ByteBuffer.allocate(LENGTH).putInt(width).putInt(height);
    return body.put((byte) depth)
        .put((byte) colorType)
        .putShort((short) 0)
        .put((byte) (interlaced ? 1 : 0))
        .array();
  }

  boolean isIndexed() {
    return colorType == INDEXED;
  }

  boolean isGray() {
    return (colorType & COLOR) == 0;
  }

  boolean hasAlpha() {
    return (colorType & ALPHA) != 0;
  }

  int channels() {
    return isIndexed() ? 1 : (isGray() ? 1 : 3) + (hasAlpha() ? 1 : 0);
  }

  /** How far back a filter looks for the pixel to the left. */
  int filterStep() {
    return Math.max(1, channels() * depth / 8);
  }

  long rowBytes(int pixels) {
    return ((long) pixels * channels() * depth + 7) / 8;
  }
}
