package dev.pixmount.png;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;

/**
 * Turns a stored row into an API layout: spreads samples of under 8 bits, turns a tRNS colour into
 * alpha, and undoes Apple's premultiplied BGR.
 */
final class Unpacker {
  private final Header header;
  private final byte[] palette;
  private final byte[] transparency;
  private final boolean keyed;
  private final boolean apple;

  Unpacker(Header header, byte[] palette, byte[] transparency, boolean apple) {
    this.header = header;
    this.palette = palette;
    this.transparency = transparency;
    this.apple = apple && header.depth() == 8 && header.channels() >= 3;
    keyed =
        !header.isIndexed() && !header.hasAlpha() && transparency.length == 2 * header.channels();
  }

  Layout layout() {
    return header.isIndexed()
        ? Layout.INDEXED
        : Layout.of(header.isGray(), hasAlpha(), header.depth());
  }

  boolean hasAlpha() {
    return header.hasAlpha() || keyed || (header.isIndexed() && transparency.length > 0);
  }

  /** Whether stored rows differ from the layout at all. */
  boolean isNeeded() {
    return header.depth() < 8 || keyed || apple;
  }

  int[] palette() {
    int[] colors = new int[palette.length / 3];
    for (int i = 0; i < colors.length; i++) {
      int alpha = i < transparency.length ? transparency[i] : 0xff;
      colors[i] =
          alpha << 24
              | (palette[3 * i] & 0xff) << 16
              | (palette[3 * i + 1] & 0xff) << 8
              | (palette[3 * i + 2] & 0xff);
    }
    return colors;
  }

  /** Wraps unpacked rows. */
  Image toImage(int width, int height, byte[] pixels) {
    return header.isIndexed()
        ? Image.of(width, height, palette(), pixels)
        : Image.of(width, height, layout(), pixels);
  }

  void unpack(byte[] row, byte[] out, int width) {
    if (header.depth() < 8) {
      spread(row, out, width);
    } else if (keyed) {
      addAlpha(row, out, width);
    } else {
      System.arraycopy(row, 0, out, 0, out.length);
    }
    if (apple) {
      fromApple(out, layout().channels());
    }
  }

  private void spread(byte[] row, byte[] out, int width) {
    int depth = header.depth();
    int max = (1 << depth) - 1;
    int scale = header.isIndexed() ? 1 : 255 / max;
    for (int x = 0, to = 0; x < width; x++) {
      long bit = (long) x * depth;
      int sample = row[(int) (bit >> 3)] >> (8 - depth - (int) (bit & 7)) & max;
      out[to++] = (byte) (sample * scale);
      if (keyed) {
        out[to++] = (byte) (sample == (transparency[1] & max) ? 0 : 0xff);
      }
    }
  }

  private void addAlpha(byte[] row, byte[] out, int width) {
    int sampleBytes = header.depth() / 8;
    int step = header.filterStep();
    for (int x = 0, from = 0, to = 0; x < width; x++) {
      int difference = 0;
      for (int i = 0; i < step; i++) {
        // The key has two bytes for each sample, whatever the depth.
        difference |= row[from] ^ transparency[sampleBytes == 2 ? i : 2 * i + 1];
        out[to++] = row[from++];
      }
      for (int i = 0; i < sampleBytes; i++) {
        out[to++] = (byte) (difference == 0 ? 0 : 0xff);
      }
    }
  }

  private static void fromApple(byte[] row, int channels) {
    for (int i = 0; i < row.length; i += channels) {
      byte blue = row[i];
      row[i] = row[i + 2];
      row[i + 2] = blue;
      int alpha = channels == 4 ? row[i + 3] & 0xff : 0xff;
      for (int c = 0; c < 3 && alpha > 0; c++) {
        row[i + c] = (byte) Math.min(255, ((row[i + c] & 0xff) * 255 + alpha / 2) / alpha);
      }
    }
  }
}
