package dev.pixmount.gif;

import java.nio.ByteBuffer;

/** All that precedes one image's data (sections 20 to 23). */
record Descriptor(
    Area area, boolean interlaced, ByteBuffer colorTable, Control control, int codeSize) {
  /** ARGB for each index. One past the table's end is black, and the transparent one is 0. */
  int[] colors(int count) {
    int[] colors = new int[count];
    for (int i = 0; i < count; i++) {
      boolean listed = 3 * i < colorTable.limit();
      colors[i] =
          0xff000000 | (listed ? colorTable.get(3 * i) << 16 | colorTable.getChar(3 * i + 1) : 0);
    }
    if (control.transparent() >= 0 && control.transparent() < count) {
      colors[control.transparent()] = 0;
    }
    return colors;
  }

  int colorCount() {
    return colorTable.limit() / 3;
  }

  /** Where the nth stored row belongs, counted from the image's top (appendix E). */
  int row(int n) {
    if (!interlaced) {
      return n;
    }
    int first = (area.height() + 7) / 8;
    int second = (area.height() + 3) / 4;
    int third = (area.height() + 1) / 2;
    if (n < second) {
      return n < first ? 8 * n : 8 * (n - first) + 4;
    }
    return n < third ? 4 * (n - second) + 2 : 2 * (n - third) + 1;
  }
}
