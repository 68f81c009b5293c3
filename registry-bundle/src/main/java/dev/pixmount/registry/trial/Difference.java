package dev.pixmount.registry.trial;

import dev.pixmount.api.Image;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * How far two pictures of one size are apart, in levels of 255. Colours are weighted by their
 * alpha, since what lies under a transparent pixel does not show.
 *
 * @param mean the mean over all pixels, in the channel where it is largest
 * @param area the largest difference between the means of a square of 8 by 8, a row or a column
 * @param pixel the largest in one pixel's brightness or alpha. Its hue is left out, because
 *     decoders are free in how they interpolate subsampled colour.
 */
record Difference(double mean, double area, double pixel) {
  /** What two honest decoders stay within at full size. */
  static final Difference WHOLE = new Difference(4, 12, 48);

  /** The same for thumbnails, where one of them may shrink while it decodes. */
  static final Difference SHRUNK = new Difference(16, 20, 64);

  private static final int SQUARE = 8;
  private static final int CHANNELS = 4;

  /** An area with fewer pixels counts as if it had so many, of which the others agree. */
  private static final int LEAST_AREA = 32;

  static Difference between(Image one, Image other) {
    int width = one.width();
    long[] total = new long[CHANNELS];
    long[] row = new long[CHANNELS];
    long[] columns = new long[CHANNELS * width];
    long[] squares = new long[CHANNELS * (width / SQUARE + 1)];
    double area = 0;
    int pixel = 0;
    int[] apart = new int[CHANNELS];
    for (int y = 0; y < one.height(); y++) {
      for (int x = 0; x < width; x++) {
        if (subtract(one.argb(x, y), other.argb(x, y), apart)) {
          int brightness = (77 * apart[2] + 150 * apart[1] + 29 * apart[0]) / 256;
          pixel = Math.max(pixel, Math.max(Math.abs(brightness), Math.abs(apart[3])));
          for (int c = 0; c < CHANNELS; c++) {
            total[c] += Math.abs(apart[c]);
            row[c] += apart[c];
            columns[CHANNELS * x + c] += apart[c];
            squares[CHANNELS * (x / SQUARE) + c] += apart[c];
          }
        }
      }
      area = Math.max(area, takeLargestMean(row, width));
      if (y % SQUARE == SQUARE - 1 || y == one.height() - 1) {
        area = Math.max(area, takeLargestMean(squares, SQUARE * (y % SQUARE + 1L)));
      }
    }
    area = Math.max(area, takeLargestMean(columns, one.height()));
    return new Difference(takeLargestMean(total, (long) width * one.height()), area, pixel);
  }

  /** Gives blue, green, red and alpha, and returns whether there may be a difference. */
  private static boolean subtract(int one, int other, int[] apart) {
    if (one == other) {
      return false;
    }
    for (int c = 0; c < 3; c++) {
      apart[c] =
          (((one >> (8 * c)) & 255) * (one >>> 24) - ((other >> (8 * c)) & 255) * (other >>> 24))
              / 255;
    }
    apart[3] = (one >>> 24) - (other >>> 24);
    return true;
  }

  private static double takeLargestMean(long[] sums, long pixels) {
    long largest = 0;
    for (long sum : sums) {
      largest = Math.max(largest, Math.abs(sum));
    }
    Arrays.fill(sums, 0);
    return (double) largest / Math.max(pixels, LEAST_AREA);
  }

  /** The bound for an encoder whose honest peer loses this much. */
  Difference withMargin() {
    return new Difference(
        1.5 * mean + WHOLE.mean, 1.5 * area + WHOLE.area, 1.5 * pixel + WHOLE.pixel);
  }

  /** Says by what this is over a bound, if it is. */
  Optional<String> excess(Difference bound) {
    if (mean > bound.mean) {
      return describe("the pixels differ by %.0f of 255 on average", mean, bound.mean);
    } else if (area > bound.area) {
      return describe("a part of the picture differs by %.0f of 255", area, bound.area);
    }
    return pixel > bound.pixel
        ? describe("a pixel differs by %.0f of 255", pixel, bound.pixel)
        : Optional.empty();
  }

  private static Optional<String> describe(String words, double found, double bound) {
    return Optional.of(
        String.format(
            Locale.ROOT, words + ", where %.0f is allowed", Math.ceil(found), Math.floor(bound)));
  }
}
