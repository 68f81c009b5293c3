package dev.pixmount.common.animation;

import dev.pixmount.api.Image;
import dev.pixmount.api.Region;
import java.util.Arrays;

/** Finds what an animation's frame has to store. */
public final class ChangedRegion {
  private ChangedRegion() {}

  /**
   * The rectangle around all that differs between two images of one layout; one pixel if nothing
   * does.
   */
  public static Region between(Image before, Image after) {
    int pixelBytes = after.layout().pixelBytes();
    int stride = after.width() * pixelBytes;
    byte[] a = before.pixels();
    byte[] b = after.pixels();
    int left = stride;
    int right = 0;
    int top = -1;
    int bottom = 0;
    for (int y = 0, start = 0; y < after.height(); y++, start += stride) {
      int first = Arrays.mismatch(a, start, start + stride, b, start, start + stride);
      if (first >= 0) {
        int last = stride - 1;
        while (last > right && a[start + last] == b[start + last]) {
          last--;
        }
        left = Math.min(left, first);
        right = Math.max(right, last);
        top = top < 0 ? y : top;
        bottom = y;
      }
    }
    int x = Math.min(left, right) / pixelBytes;
    int y = Math.max(top, 0);
    return new Region(x, y, right / pixelBytes - x + 1, bottom - y + 1);
  }
}
