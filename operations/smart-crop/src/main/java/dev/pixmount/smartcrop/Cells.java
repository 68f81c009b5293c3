package dev.pixmount.smartcrop;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;

/**
 * A preview as a coarse grid, with each cell's mean colour and its amount of fine detail. All
 * values run from 0 to 1, row by row. What is transparent counts as mid-grey.
 */
final class Cells {
  /** The most pixels along a cell's side. */
  private static final int SIDE = 4;

  final int width;
  final int height;
  final float[] red;
  final float[] green;
  final float[] blue;
  final float[] alpha;

  /** How far a pixel's brightness is from its neighbours'. It is low where the focus is not. */
  final float[] detail;

  Cells(Image preview) {
    width = (preview.width() + SIDE - 1) / SIDE;
    height = (preview.height() + SIDE - 1) / SIDE;
    red = new float[width * height];
    green = new float[red.length];
    blue = new float[red.length];
    alpha = new float[red.length];
    detail = new float[red.length];
    Image plain = preview.convert(Layout.of(false, preview.hasAlpha(), 8));
    int[] colors = overGray(plain);
    int[] lumas = new int[colors.length];
    for (int i = 0; i < lumas.length; i++) {
      lumas[i] =
          77 * (colors[i] >> 16 & 0xff) + 150 * (colors[i] >> 8 & 0xff) + 29 * (colors[i] & 0xff);
    }
    for (int cell = 0; cell < red.length; cell++) {
      measure(cell, colors, lumas, plain.width(), plain.height());
    }
  }

  /** Whether no cell is more than two levels of 255 from the first. */
  boolean isBlank() {
    for (float[] channel : new float[][] {red, green, blue, alpha, detail}) {
      for (float value : channel) {
        if (Math.abs(value - channel[0]) > 2 / 255f) {
          return false;
        }
      }
    }
    return true;
  }

  float luma(int cell) {
    return 0.299f * red[cell] + 0.587f * green[cell] + 0.114f * blue[cell];
  }

  /** Red against green, from -2 to 2. It is doubled, since hue marks a subject more than light. */
  float redness(int cell) {
    return 2 * (red[cell] - green[cell]);
  }

  /** Yellow against blue, from -1.5 to 1.5. */
  float yellowness(int cell) {
    return 1.5f * ((red[cell] + green[cell]) / 2 - blue[cell]);
  }

  /** The mean, for each cell, of the values of the cells within a distance. */
  float[] smoothed(float[] values, int radius) {
    int stride = width + 1;
    double[] totals = new double[stride * (height + 1)];
    for (int y = 0; y < height; y++) {
      double inRow = 0;
      for (int x = 0; x < width; x++) {
        inRow += values[y * width + x];
        totals[(y + 1) * stride + x + 1] = totals[y * stride + x + 1] + inRow;
      }
    }
    float[] means = new float[values.length];
    for (int y = 0; y < height; y++) {
      int top = Math.max(0, y - radius);
      int bottom = Math.min(height, y + radius + 1);
      for (int x = 0; x < width; x++) {
        int left = Math.max(0, x - radius);
        int right = Math.min(width, x + radius + 1);
        double sum =
            (totals[bottom * stride + right] - totals[bottom * stride + left])
                - (totals[top * stride + right] - totals[top * stride + left]);
        means[y * width + x] = (float) sum / ((bottom - top) * (right - left));
      }
    }
    return means;
  }

  private static int[] overGray(Image image) {
    byte[] pixels = image.pixels();
    int size = image.layout().pixelBytes();
    int[] colors = new int[pixels.length / size];
    for (int i = 0, at = 0; i < colors.length; i++, at += size) {
      int opacity = size == 4 ? pixels[at + 3] & 0xff : 0xff;
      int argb = opacity;
      for (int channel = 0; channel < 3; channel++) {
        int sample = pixels[at + channel] & 0xff;
        argb = argb << 8 | (opacity == 0xff ? sample : 128 + (sample - 128) * opacity / 0xff);
      }
      colors[i] = argb;
    }
    return colors;
  }

  private void measure(int cell, int[] colors, int[] lumas, int columns, int rows) {
    int left = cell % width * columns / width;
    int right = (cell % width + 1) * columns / width;
    int top = cell / width * rows / height;
    int bottom = (cell / width + 1) * rows / height;
    // Each of these adds up two channels, in lanes of 16 bits.
    int redAndBlue = 0;
    int alphaAndGreen = 0;
    int bends = 0;
    for (int y = top; y < bottom; y++) {
      int up = y > 0 ? columns : 0;
      int down = y < rows - 1 ? columns : 0;
      for (int x = left, i = y * columns + left; x < right; x++, i++) {
        redAndBlue += colors[i] & 0x00ff00ff;
        alphaAndGreen += colors[i] >> 8 & 0x00ff00ff;
        int beside = lumas[x > 0 ? i - 1 : i] + lumas[x < columns - 1 ? i + 1 : i];
        bends += Math.abs(2 * lumas[i] - beside);
        bends += Math.abs(2 * lumas[i] - lumas[i - up] - lumas[i + down]);
      }
    }
    float scale = 1 / (255f * (right - left) * (bottom - top));
    red[cell] = (redAndBlue >> 16) * scale;
    blue[cell] = (redAndBlue & 0xffff) * scale;
    alpha[cell] = (alphaAndGreen >> 16) * scale;
    green[cell] = (alphaAndGreen & 0xffff) * scale;
    detail[cell] = bends * scale / 256;
  }
}
