package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.registry.memory.Memory;

/**
 * Shrinks a picture roughly, for a preview that nobody will see. Each pixel is the mean of nine
 * points, so the cost depends on the size of the result alone.
 */
public final class Sampler {
  private static final int POINTS = 3;

  private Sampler() {}

  /** Whether samples of a layout can be averaged byte by byte. */
  public static boolean takes(Layout layout) {
    return layout == Layout.RGB || layout == Layout.GRAY;
  }

  /** Gives bare pixels in the same layout, which it must {@linkplain #takes take}. */
  public static Image shrink(Image image, Size size, Memory memory) throws ImageException {
    int channels = image.layout().channels();
    int stride = size.width() * channels;
    byte[] result = memory.allocate(size.pixels() * channels);
    memory.reserve((long) Integer.BYTES * POINTS * size.width());
    int[] columns = new int[POINTS * size.width()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = point(i, size.width(), image.width()) * channels;
    }
    for (int y = 0; y < size.height(); y++) {
      int upper = point(POINTS * y, size.height(), image.height()) * image.width() * channels;
      int middle = point(POINTS * y + 1, size.height(), image.height()) * image.width() * channels;
      int lower = point(POINTS * y + 2, size.height(), image.height()) * image.width() * channels;
      for (int x = 0, to = y * stride; x < columns.length; x += POINTS) {
        for (int channel = 0; channel < channels; channel++) {
          int sum =
              sum(image.pixels(), upper + channel, columns, x)
                  + sum(image.pixels(), middle + channel, columns, x)
                  + sum(image.pixels(), lower + channel, columns, x);
          result[to++] = (byte) ((sum + POINTS * POINTS / 2) / (POINTS * POINTS));
        }
      }
    }
    return Image.of(size.width(), size.height(), image.layout(), result);
  }

  private static int sum(byte[] pixels, int row, int[] columns, int x) {
    return (pixels[row + columns[x]] & 0xff)
        + (pixels[row + columns[x + 1]] & 0xff)
        + (pixels[row + columns[x + 2]] & 0xff);
  }

  private static int point(int index, int length, int sourceLength) {
    return (int) ((index + 0.5) * sourceLength / ((double) POINTS * length));
  }
}
