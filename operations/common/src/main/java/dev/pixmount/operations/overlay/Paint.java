package dev.pixmount.operations.overlay;

import static dev.pixmount.operations.pixels.Scanlines.MAX;
import static dev.pixmount.operations.pixels.Scanlines.STEP;

import dev.pixmount.api.Layout;
import dev.pixmount.operations.pixels.Scanlines;

/** Colours as samples, and the laying of one pixel over another. */
final class Paint {
  private Paint() {}

  static boolean isGray(int argb) {
    return (argb & 0xffffff) == (argb & 0xff) * 0x010101;
  }

  static boolean isOpaque(int argb) {
    return argb >>> 24 == 0xff;
  }

  /** A colour's samples in a layout, followed by its alpha. */
  static int[] samples(int argb, Layout layout) {
    int blue = (argb & 0xff) * STEP;
    int alpha = (argb >>> 24) * STEP;
    return layout.isGray()
        ? new int[] {blue, alpha}
        : new int[] {(argb >> 16 & 0xff) * STEP, (argb >> 8 & 0xff) * STEP, blue, alpha};
  }

  /**
   * Replaces a pixel by the sum of itself and another, each with a share of its own opacity.
   *
   * @param top samples with alpha, whether or not the layout has it
   * @param added how much the other pixel counts, from 0 to {@code MAX}
   * @param kept the share that is left to the pixel itself, from 0 to {@code MAX}
   */
  static void mix(int[] top, int from, int added, int kept, Layout layout, int[] row, int at) {
    int colors = Scanlines.colors(layout);
    double total = added + (layout.hasAlpha() ? (double) kept * row[at + colors] / MAX : kept);
    double share = total == 0 ? 0 : added / total;
    for (int i = 0; i < colors; i++) {
      row[at + i] = (int) (row[at + i] + (top[from + i] - row[at + i]) * share + 0.5);
    }
    if (layout.hasAlpha()) {
      row[at + colors] = Scanlines.clamp((int) (total + 0.5));
    }
  }
}
