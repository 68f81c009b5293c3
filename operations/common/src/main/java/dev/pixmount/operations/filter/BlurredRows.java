package dev.pixmount.operations.filter;

import static dev.pixmount.operations.pixels.Scanlines.MAX;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.pixels.Canvas;
import dev.pixmount.operations.pixels.Scanlines;
import java.io.IOException;
import java.util.Arrays;

/**
 * A picture under a {@link Gaussian}, row by row. Colours are weighted by alpha, and the edges are
 * taken to go on for ever.
 *
 * <p>Each sum is the one before it, plus what enters the boxes and minus what leaves them. Sums
 * fill all 32 bits and may wrap on the way, but end exact. Each loop is a small method of its own,
 * with one index for all arrays, so that the compiler vectorises it.
 */
final class BlurredRows {
  private static final int HALF = 1 << (Gaussian.BITS - 1);

  private final Gaussian bell;
  private final Workspace workspace;
  private final Scanlines source;
  private final Layout layout;
  private final int height;
  private final int channels;
  private final int[] firstColumns;

  /** The rows under the bell, already blurred across. */
  private final int[][] ring;

  private final int[] row;
  private final int[] entering;
  private final int[] leaving;
  private final int[] sums;
  private int received;
  private int given;

  BlurredRows(Image image, Gaussian bell, Workspace workspace) throws IOException {
    this.bell = bell;
    this.workspace = workspace;
    source = new Scanlines(image);
    layout = image.layout();
    height = image.height();
    channels = layout.channels();
    firstColumns = bell.weightsBefore(image.width());
    int kept = Math.min(height, 2 * bell.reach() + 2);
    int[][] rows = Canvas.rows(kept + 4, image.width(), layout, workspace);
    ring = Arrays.copyOf(rows, kept);
    row = rows[kept];
    entering = rows[kept + 1];
    leaving = rows[kept + 2];
    sums = rows[kept + 3];
    Arrays.fill(sums, HALF);
    int[] firstRows = bell.weightsBefore(height);
    for (int y = 0; y < firstRows.length; y++) {
      add(sums, across(y), firstRows[y]);
    }
  }

  /** Fills an array with the next row, which the caller may then overwrite in the picture. */
  void next(int[] samples) throws IOException {
    workspace.checkpoint();
    for (Gaussian.Box box : bell.boxes()) {
      move(sums, across(given + box.last()), across(given + box.first() - 1), box.weight());
    }
    given++;
    divide(sums, samples);
    if (layout.hasAlpha()) {
      divideByAlpha(samples);
    }
  }

  private int[] across(int y) throws IOException {
    int nearest = Math.max(0, Math.min(height - 1, y));
    for (; received <= nearest; received++) {
      workspace.checkpoint();
      source.read(received, row);
      if (layout.hasAlpha()) {
        multiplyByAlpha();
      }
      blurAcross(ring[received % ring.length]);
    }
    return ring[nearest % ring.length];
  }

  private void blurAcross(int[] target) {
    Arrays.fill(target, 0);
    for (Gaussian.Box box : bell.boxes()) {
      shift(box.last(), entering);
      shift(box.first() - 1, leaving);
      move(target, entering, leaving, box.weight());
    }
    for (int channel = 0; channel < channels; channel++) {
      target[channel] += HALF;
      for (int x = 0; x < firstColumns.length; x++) {
        target[channel] += row[x * channels + channel] * firstColumns[x];
      }
    }
    accumulate(target, channels);
    divide(target, target);
  }

  /** Copies the row so that each pixel's place holds the pixel at an offset from it. */
  private void shift(int offset, int[] target) {
    int beyond = Math.min(row.length - channels, Math.abs(offset) * channels);
    int within = row.length - beyond;
    if (offset < 0) {
      System.arraycopy(row, 0, target, beyond, within);
      repeat(0, target, 0, beyond);
    } else {
      System.arraycopy(row, beyond, target, 0, within);
      repeat(row.length - channels, target, within, beyond);
    }
  }

  private void repeat(int pixel, int[] target, int start, int length) {
    System.arraycopy(row, pixel, target, start, Math.min(channels, length));
    for (int done = channels; done < length; done *= 2) {
      System.arraycopy(target, start, target, start + done, Math.min(done, length - done));
    }
  }

  private void multiplyByAlpha() {
    for (int last = channels - 1; last < row.length; last += channels) {
      int alpha = row[last];
      for (int i = last - channels + 1; alpha != MAX && i < last; i++) {
        row[i] = (int) (((long) row[i] * alpha + MAX / 2) / MAX);
      }
    }
  }

  private void divideByAlpha(int[] samples) {
    for (int last = channels - 1; last < samples.length; last += channels) {
      int alpha = samples[last];
      for (int i = last - channels + 1; alpha != MAX && alpha != 0 && i < last; i++) {
        samples[i] = (int) (samples[i] * ((float) MAX / alpha) + 0.5f);
      }
    }
  }

  /** Turns each channel's changes into their running total. */
  private static void accumulate(int[] line, int channels) {
    if (channels == 3) {
      for (int i = 0, red = 0, green = 0, blue = 0; i < line.length - 2; i += 3) {
        line[i] = red += line[i];
        line[i + 1] = green += line[i + 1];
        line[i + 2] = blue += line[i + 2];
      }
    } else {
      for (int i = channels; i < line.length; i++) {
        line[i] += line[i - channels];
      }
    }
  }

  private static void add(int[] sums, int[] line, int weight) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += line[i] * weight;
    }
  }

  private static void move(int[] sums, int[] entering, int[] leaving, int weight) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (entering[i] - leaving[i]) * weight;
    }
  }

  private static void divide(int[] sums, int[] samples) {
    for (int i = 0; i < sums.length; i++) {
      samples[i] = sums[i] >>> Gaussian.BITS;
    }
  }
}
