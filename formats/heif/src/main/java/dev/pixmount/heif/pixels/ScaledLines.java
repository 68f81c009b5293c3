package dev.pixmount.heif.pixels;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import java.io.IOException;
import java.util.Arrays;

/**
 * A region of a picture that is stretched to another size. Each result is the mean over a window of
 * at least one source pixel, which averages when shrinking and is bilinear when enlarging.
 */
public final class ScaledLines implements Scanlines {
  private final Scanlines source;
  private final Region region;
  private final Axis across;
  private final Axis down;
  private final Samples samples;
  private final int channels;
  private final byte[] sourceRow;
  private final float[] sums;

  /** The last even and the last odd row of the source, at their new width, and their numbers. */
  private final float[][] rows;

  private final int[] numbers = {-1, -1};

  /** Takes the bounds of the source and of the result, and the part of the latter to give. */
  public ScaledLines(Scanlines source, Region from, Region to, Region region, Layout layout)
      throws ImageException {
    // Each source row is brought to the new width, which must not cost far more than either size.
    double pixels = (double) from.width() * from.height() + (double) to.width() * region.height();
    if ((double) from.height() * region.width() > 4 * pixels) {
      throw ImageException.malformed(
          "data of %sx%s pixels does not fit a picture of %sx%s"
              .formatted(from.width(), from.height(), to.width(), to.height()));
    }
    this.source = source;
    this.region = region;
    across = new Axis(from.width(), (double) from.width() / to.width());
    down = new Axis(from.height(), (double) from.height() / to.height());
    samples = new Samples(layout);
    channels = layout.channels();
    sourceRow = new byte[from.width() * layout.pixelBytes()];
    sums = new float[region.width() * channels];
    rows = new float[2][sums.length];
  }

  @Override
  public void read(int y, byte[] into, int offset) throws IOException {
    double start = down.start(region.y() + y);
    double end = down.end(region.y() + y);
    Arrays.fill(sums, 0.5f);
    for (int line = (int) start; line < end; line++) {
      float weight = weight(line, start, end);
      float[] row = row(line);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weight * row[i];
      }
    }
    int at = offset;
    for (float sum : sums) {
      at = samples.put(into, at, Math.min(samples.max(), (int) sum));
    }
  }

  private float[] row(int y) throws IOException {
    float[] row = rows[y & 1];
    if (numbers[y & 1] == y) {
      return row;
    }
    numbers[y & 1] = y;
    source.read(y, sourceRow, 0);
    Arrays.fill(row, 0);
    for (int x = 0; x < region.width(); x++) {
      double start = across.start(region.x() + x);
      double end = across.end(region.x() + x);
      for (int column = (int) start; column < end; column++) {
        float weight = weight(column, start, end);
        for (int c = 0; c < channels; c++) {
          int at = (column * channels + c) * samples.bytes();
          row[x * channels + c] += weight * samples.get(sourceRow, at);
        }
      }
    }
    return row;
  }

  /** The share of a window that a source pixel covers. */
  private static float weight(int pixel, double start, double end) {
    return (float) ((Math.min(end, pixel + 1) - Math.max(start, pixel)) / (end - start));
  }

  /** A side of the source, and how many of its pixels make one of the result. */
  private record Axis(int length, double scale) {
    double start(int pixel) {
      return Math.max(0, (pixel + 0.5) * scale - Math.max(1, scale) / 2);
    }

    double end(int pixel) {
      return Math.min(length, (pixel + 0.5) * scale + Math.max(1, scale) / 2);
    }
  }
}
