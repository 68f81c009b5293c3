package dev.pixmount.api;

/** Converts pixels between layouts, by way of 16-bit RGBA where no shorter way exists. */
final class LayoutConverter {
  private static final int MAX = 0xffff;

  private LayoutConverter() {}

  static int argb(Layout layout, byte[] pixels, int[] palette, int index) {
    int[] rgba = new int[4];
    read(layout, pixels, palette, index, rgba);
    return narrow(rgba[3]) << 24 | narrow(rgba[0]) << 16 | narrow(rgba[1]) << 8 | narrow(rgba[2]);
  }

  static byte[] convert(Layout from, byte[] pixels, int[] palette, Layout to) {
    int count = pixels.length / from.pixelBytes();
    byte[] out = new byte[Math.multiplyExact(count, to.pixelBytes())];
    if (from == Layout.RGB && to == Layout.RGBA) {
      addAlpha(pixels, out);
    } else if (from == Layout.RGBA && to == Layout.RGB) {
      flatten(pixels, out);
    } else {
      int[] rgba = new int[4];
      for (int i = 0; i < count; i++) {
        read(from, pixels, palette, i, rgba);
        write(to, out, i, rgba);
      }
    }
    return out;
  }

  private static void addAlpha(byte[] rgb, byte[] rgba) {
    for (int from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
      rgba[to] = rgb[from];
      rgba[to + 1] = rgb[from + 1];
      rgba[to + 2] = rgb[from + 2];
      rgba[to + 3] = (byte) 0xff;
    }
  }

  private static void flatten(byte[] rgba, byte[] rgb) {
    for (int from = 0, to = 0; from < rgba.length; from += 4, to += 3) {
      int alpha = rgba[from + 3] & 0xff;
      for (int c = 0; c < 3; c++) {
        rgb[to + c] = (byte) (255 - ((~rgba[from + c] & 0xff) * alpha + 127) / 255);
      }
    }
  }

  private static void read(Layout layout, byte[] pixels, int[] palette, int index, int[] rgba) {
    int first = index * layout.channels();
    if (layout == Layout.INDEXED) {
      int entry = pixels[index] & 0xff;
      int color = Integer.rotateLeft(entry < palette.length ? palette[entry] : 0xff000000, 8);
      for (int c = 0; c < 4; c++) {
        rgba[c] = (color >>> (24 - 8 * c) & 0xff) * 257;
      }
    } else if (layout == Layout.CMYK) {
      int white = MAX - sample(layout, pixels, first + 3);
      for (int c = 0; c < 3; c++) {
        rgba[c] = scale(MAX - sample(layout, pixels, first + c), white);
      }
      rgba[3] = MAX;
    } else {
      int step = layout.isGray() ? 0 : 1;
      for (int c = 0; c < 3; c++) {
        rgba[c] = sample(layout, pixels, first + c * step);
      }
      rgba[3] = layout.hasAlpha() ? sample(layout, pixels, first + layout.channels() - 1) : MAX;
    }
  }

  private static void write(Layout layout, byte[] pixels, int index, int[] rgba) {
    if (!layout.hasAlpha() && rgba[3] != MAX) {
      for (int c = 0; c < 3; c++) {
        rgba[c] = MAX - scale(MAX - rgba[c], rgba[3]);
      }
    }
    if (layout.isGray()) {
      rgba[0] = (299 * rgba[0] + 587 * rgba[1] + 114 * rgba[2] + 500) / 1000; // BT.601 luma
      rgba[1] = rgba[3];
    }
    int first = index * layout.channels();
    for (int c = 0; c < layout.channels(); c++) {
      if (layout.depth() == 8) {
        pixels[first + c] = (byte) narrow(rgba[c]);
      } else {
        pixels[2 * (first + c)] = (byte) (rgba[c] >> 8);
        pixels[2 * (first + c) + 1] = (byte) rgba[c];
      }
    }
  }

  private static int sample(Layout layout, byte[] pixels, int index) {
    return layout.depth() == 8
        ? (pixels[index] & 0xff) * 257
        : (pixels[2 * index] & 0xff) << 8 | (pixels[2 * index + 1] & 0xff);
  }

  private static int scale(int sample, int fraction) {
    return (int) (((long) sample * fraction + MAX / 2) / MAX);
  }

  private static int narrow(int sample) {
    return (sample + 128) / 257;
  }
}
