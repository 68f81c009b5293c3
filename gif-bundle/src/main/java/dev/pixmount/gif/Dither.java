package dev.pixmount.gif;

/** Floyd and Steinberg's error diffusion, which trades bands in gradients for fine noise. */
final class Dither {
  private Dither() {}

  /** Indexes pixels as {@link Palette#map} does. */
  static byte[] map(int[] pixels, int width, Palette palette) {
    byte[] indexes = new byte[pixels.length];
    // Sixteenths of error for three channels, with a spare pixel at each end.
    int[] below = new int[3 * (width + 2)];
    for (int start = 0; start < pixels.length; start += width) {
      int[] here = below;
      below = new int[here.length];
      for (int x = 0; x < width; x++) {
        int pixel = pixels[start + x];
        indexes[start + x] =
            (byte)
                (pixel == 0 ? palette.size() : diffuse(pixel, palette, here, below, 3 * (x + 1)));
      }
    }
    return indexes;
  }

  private static int diffuse(int pixel, Palette palette, int[] here, int[] below, int at) {
    int wanted = 0;
    for (int c = 0; c < 3; c++) {
      int value = (pixel >> (8 * c) & 0xff) + ((here[at + c] + 8) >> 4);
      wanted |= Math.max(0, Math.min(255, value)) << (8 * c);
    }
    int index = palette.indexOf(wanted);
    for (int c = 0; c < 3; c++) {
      int error = (wanted >> (8 * c) & 0xff) - (palette.color(index) >> (8 * c) & 0xff);
      here[at + 3 + c] += 7 * error;
      below[at - 3 + c] += 3 * error;
      below[at + c] += 5 * error;
      below[at + 3 + c] += error;
    }
    return index;
  }
}
