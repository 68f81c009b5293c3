package dev.pixmount.testkit;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;

/**
 * A short and slow resizer: linear interpolation, widened when it shrinks, and weighted by alpha.
 */
final class TentFilter {
  private TentFilter() {}

  /** Fills one image from another of the same layout. */
  static void resize(Image from, Image to) {
    Layout layout = from.layout();
    int bytes = layout.depth() / 8;
    int at = 0;
    for (int y = 0; y < to.height(); y++) {
      for (int x = 0; x < to.width(); x++) {
        for (double sample : mean(from, to, x, y)) {
          for (int i = bytes - 1; i >= 0; i--) {
            to.pixels()[at++] = (byte) (Math.round(sample) >> (8 * i));
          }
        }
      }
    }
  }

  private static double[] mean(Image from, Image to, int x, int y) {
    int channels = from.layout().channels();
    int colors = from.hasAlpha() ? channels - 1 : channels;
    Tent across = new Tent(x, from.width(), to.width());
    Tent down = new Tent(y, from.height(), to.height());
    double[] sums = new double[channels];
    double all = 0;
    double visible = 0;
    for (int row = down.first(); row < down.end(); row++) {
      for (int column = across.first(); column < across.end(); column++) {
        int index = (row * from.width() + column) * channels;
        double weight = down.weight(row) * across.weight(column);
        // A trace of weight keeps the colour under full transparency.
        double shown = weight * (from.hasAlpha() ? sample(from, index + colors) + 1e-9 : 1);
        for (int c = 0; c < channels; c++) {
          sums[c] += sample(from, index + c) * (c < colors ? shown : weight);
        }
        all += weight;
        visible += shown;
      }
    }
    for (int c = 0; c < channels; c++) {
      sums[c] /= c < colors ? visible : all;
    }
    return sums;
  }

  private static int sample(Image image, int index) {
    byte[] pixels = image.pixels();
    return image.layout().depth() == 8
        ? pixels[index] & 0xff
        : (pixels[2 * index] & 0xff) << 8 | (pixels[2 * index + 1] & 0xff);
  }

  /** The weights for one place along a side, which goes from one length to another. */
  private record Tent(int place, int from, int to) {
    int first() {
      return (int) Math.max(0, centre() - radius());
    }

    int end() {
      return (int) Math.min(from, Math.ceil(centre() + radius()));
    }

    double weight(int source) {
      return Math.max(0, 1 - Math.abs(source + 0.5 - centre()) / radius());
    }

    private double centre() {
      return (place + 0.5) * from / to;
    }

    private double radius() {
      return Math.max(1, (double) from / to);
    }
  }
}
