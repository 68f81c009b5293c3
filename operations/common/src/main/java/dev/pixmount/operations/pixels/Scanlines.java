package dev.pixmount.operations.pixels;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;

/**
 * Reads and writes runs of a picture's pixels as samples from 0 to {@link #MAX}, whatever its
 * depth. An operation that works on these needs no case for each layout.
 */
public final class Scanlines {
  /** White, and opaque. */
  public static final int MAX = 0xffff;

  /** What one step of an 8-bit sample is worth. */
  public static final int STEP = MAX / 0xff;

  private final Image image;
  private final Layout stored;
  private final Layout given;

  /** Gives the picture's own channels. */
  public Scanlines(Image image) {
    this(image, image.layout());
  }

  /** Gives the channels of a layout that has at least those of the picture. */
  public Scanlines(Image image, Layout given) {
    this.image = image;
    this.given = given;
    stored = image.layout();
  }

  /** How many of a layout's channels are not alpha. */
  public static int colors(Layout layout) {
    return layout.isGray() ? 1 : 3;
  }

  /** The brightness of a colour by Rec. 601, or that of a difference between two. */
  public static int luma(int red, int green, int blue) {
    return (4899 * red + 9617 * green + 1868 * blue + (1 << 13)) >> 14;
  }

  /** The nearest valid sample. */
  public static int clamp(int sample) {
    return Math.max(0, Math.min(MAX, sample));
  }

  /** Reads a whole row. */
  public void read(int y, int[] samples) {
    read(0, y, image.width(), samples);
  }

  /** Reads some pixels of a row into the start of an array. */
  public void read(int x, int y, int count, int[] samples) {
    int first = y * image.width() + x;
    if (stored.depth() == 8) {
      widen(image.pixels(), first * stored.pixelBytes(), count * stored.channels(), samples);
    } else {
      join(image.pixels(), first * stored.pixelBytes(), count * stored.channels(), samples);
    }
    if (given.channels() != stored.channels()) {
      spread(count, samples);
    }
  }

  /** Writes a whole row, in the picture's own channels. */
  public void write(int y, int[] samples) {
    write(0, y, image.width(), samples);
  }

  /** Writes some pixels of a row, in the picture's own channels. */
  public void write(int x, int y, int count, int[] samples) {
    int at = (y * image.width() + x) * stored.pixelBytes();
    if (stored.depth() == 8) {
      narrow(samples, count * stored.channels(), image.pixels(), at);
    } else {
      split(samples, count * stored.channels(), image.pixels(), at);
    }
  }

  /** Adds the missing channels in place, so it starts with the last pixel. */
  private void spread(int count, int[] samples) {
    int colors = colors(given);
    int next = stored.isGray() ? 0 : 1;
    for (int i = count - 1; i >= 0; i--) {
      int from = i * stored.channels();
      int to = i * given.channels();
      if (given.hasAlpha()) {
        samples[to + colors] = stored.hasAlpha() ? samples[from + stored.channels() - 1] : MAX;
      }
      for (int channel = colors - 1; channel >= 0; channel--) {
        samples[to + channel] = samples[from + channel * next];
      }
    }
  }

  private static void widen(byte[] bytes, int at, int count, int[] samples) {
    for (int i = 0; i < count; i++) {
      samples[i] = (bytes[at + i] & 0xff) * STEP;
    }
  }

  private static void join(byte[] bytes, int at, int count, int[] samples) {
    for (int i = 0; i < count; i++) {
      samples[i] = (bytes[at + 2 * i] & 0xff) << 8 | (bytes[at + 2 * i + 1] & 0xff);
    }
  }

  /** Divides by {@link #STEP}, and rounds. */
  private static void narrow(int[] samples, int count, byte[] bytes, int at) {
    for (int i = 0; i < count; i++) {
      bytes[at + i] = (byte) ((samples[i] * 255 + 32895) >> 16);
    }
  }

  private static void split(int[] samples, int count, byte[] bytes, int at) {
    for (int i = 0; i < count; i++) {
      bytes[at + 2 * i] = (byte) (samples[i] >> 8);
      bytes[at + 2 * i + 1] = (byte) samples[i];
    }
  }
}
