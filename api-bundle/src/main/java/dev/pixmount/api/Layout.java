package dev.pixmount.api;

/**
 * How a pixel is stored. Samples are interleaved in the order of the name, 16-bit ones with the
 * high byte first. Alpha is not premultiplied.
 */
public enum Layout {
  GRAY(1, 8, false),
  GRAY_ALPHA(2, 8, true),
  RGB(3, 8, false),
  RGBA(4, 8, true),
  GRAY_16(1, 16, false),
  GRAY_ALPHA_16(2, 16, true),
  RGB_16(3, 16, false),
  RGBA_16(4, 16, true),
  /** One byte that picks a colour from the image's palette. */
  INDEXED(1, 8, false),
  /** Amounts of ink, where 0 is none. Creators may return it; the registry turns it into RGB. */
  CMYK(4, 8, false);

  private final int channels;
  private final int depth;
  private final boolean alpha;

  Layout(int channels, int depth, boolean alpha) {
    this.channels = channels;
    this.depth = depth;
    this.alpha = alpha;
  }

  /** Picks among the grey and RGB layouts. A depth over 8 gives 16 bits. */
  public static Layout of(boolean gray, boolean alpha, int depth) {
    if (depth > 8) {
      return gray ? (alpha ? GRAY_ALPHA_16 : GRAY_16) : (alpha ? RGBA_16 : RGB_16);
    }
    return gray ? (alpha ? GRAY_ALPHA : GRAY) : (alpha ? RGBA : RGB);
  }

  /** Samples in a pixel, alpha included. */
  public int channels() {
    return channels;
  }

  /** Bits in a sample: 8 or 16. */
  public int depth() {
    return depth;
  }

  /** Bytes in a pixel. */
  public int pixelBytes() {
    return channels * depth / 8;
  }

  /** Whether the last sample is alpha. */
  public boolean hasAlpha() {
    return alpha;
  }

  /** Whether the colour is a single grey sample. */
  public boolean isGray() {
    return channels <= 2 && this != INDEXED;
  }
}
