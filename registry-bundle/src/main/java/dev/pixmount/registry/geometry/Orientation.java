package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.registry.memory.Memory;

/** One of EXIF's eight ways for stored pixels to lie, and how to stand them upright. */
public record Orientation(int number) {

  /** Side of the squares that are copied at a time, so that a turn stays within the cache. */
  private static final int TILE = 64;

  boolean swapsSides() {
    return number >= 5;
  }

  /** Whether the upright picture's rows run against the stored order. */
  boolean reversesRows() {
    return number == 2 || number == 3 || number == 6 || number == 7;
  }

  /** Whether its columns do. */
  boolean reversesColumns() {
    return number == 3 || number == 4 || number == 7 || number == 8;
  }

  /** The upright size for a stored one, and the other way round. */
  public Size apply(Size size) {
    return swapsSides() ? size.swapped() : size;
  }

  public Image apply(Image stored, Memory memory) throws ImageException {
    if (number == 1) {
      return stored;
    }
    int width = swapsSides() ? stored.height() : stored.width();
    int height = swapsSides() ? stored.width() : stored.height();
    int size = stored.layout().pixelBytes();
    // The steps through the stored array for one pixel to the right and one down, once upright.
    int right = (swapsSides() ? stored.width() * size : size) * (reversesRows() ? -1 : 1);
    int down = (swapsSides() ? size : stored.width() * size) * (reversesColumns() ? -1 : 1);
    int origin = Math.max(0, -right) * (width - 1) + Math.max(0, -down) * (height - 1);
    byte[] out = memory.allocate(stored.pixels().length);
    for (int left = 0; left < width; left += TILE) {
      for (int y = 0; y < height; y++) {
        copy(
            stored.pixels(),
            origin + y * down + left * right,
            right,
            out,
            (y * width + left) * size,
            Math.min(TILE, width - left),
            size);
      }
    }
    return Strips.image(width, height, stored.layout(), stored.palette(), out);
  }

  private static void copy(byte[] in, int from, int step, byte[] out, int to, int count, int size) {
    if (size == 3) { // as the photos of phones are
      for (int i = 0, at = from, place = to; i < count; i++, at += step, place += 3) {
        out[place] = in[at];
        out[place + 1] = in[at + 1];
        out[place + 2] = in[at + 2];
      }
      return;
    }
    for (int channel = 0; channel < size; channel++) {
      for (int i = 0; i < count; i++) {
        out[to + i * size + channel] = in[from + i * step + channel];
      }
    }
  }

  /** What a pixel's width divided by its height becomes. */
  public double applyToAspect(double aspect) {
    return swapsSides() ? 1 / aspect : aspect;
  }
}
