package dev.pixmount.gif;

import java.util.function.IntPredicate;

/**
 * Works out the least that each frame must store, by following what a reader will have on its
 * screen. Pixels are opaque ARGB, or 0 for transparent.
 */
final class Changes {
  private final int width;
  private final int height;

  /** Empty until the first frame. */
  private int[] shown = {};

  Changes(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Takes over a frame's array. The next frame, empty after the last, decides the disposal. */
  Patch advance(int[] frame, int[] next) {
    // Only disposal can make a pixel transparent again, and only within the image's rectangle.
    Area toClear = next.length == 0 ? Area.EMPTY : around(i -> frame[i] != 0 && next[i] == 0);
    int[] before = shown;
    Area area =
        before.length == 0
            ? new Area(0, 0, width, height)
            : around(i -> frame[i] != before[i]).union(toClear);
    shown = frame;
    if (before.length == 0 && toClear.size() == 0) {
      return new Patch(area, Control.KEEP, frame, frame);
    }
    area = area.size() == 0 ? new Area(0, 0, 1, 1) : area;
    int[] all = new int[(int) area.size()];
    int[] changed = new int[all.length];
    for (int y = area.top(), to = 0; y < area.bottom(); y++) {
      for (int i = y * width + area.left(); i < y * width + area.right(); i++, to++) {
        all[to] = frame[i];
        changed[to] = before.length > 0 && before[i] == frame[i] ? 0 : frame[i];
        shown[i] = toClear.size() > 0 ? 0 : frame[i];
      }
    }
    return new Patch(area, toClear.size() > 0 ? Control.TO_BACKGROUND : Control.KEEP, all, changed);
  }

  private Area around(IntPredicate pixel) {
    Area area = Area.EMPTY;
    for (int y = 0; y < height; y++) {
      int left = 0;
      while (left < width && !pixel.test(y * width + left)) {
        left++;
      }
      int right = width;
      while (right > left && !pixel.test(y * width + right - 1)) {
        right--;
      }
      area = area.union(new Area(left, y, right - left, 1));
    }
    return area;
  }

  /**
   * A rectangle to store.
   *
   * @param all its pixels
   * @param changed the same, with 0 wherever the screen is right already
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Patch(Area area, int disposal, int[] all, int[] changed) {}
}
