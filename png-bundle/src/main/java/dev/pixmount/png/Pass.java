package dev.pixmount.png;

import java.io.IOException;
import java.util.List;

/** The pixels of one interlace pass: where they start and how far apart they lie (section 8). */
record Pass(int left, int top, int stepX, int stepY) {
  private static final List<Pass> WHOLE = List.of(new Pass(0, 0, 1, 1));
  private static final List<Pass> ADAM7 =
      List.of(
          new Pass(0, 0, 8, 8),
          new Pass(4, 0, 8, 8),
          new Pass(0, 4, 4, 8),
          new Pass(2, 0, 4, 4),
          new Pass(0, 2, 2, 4),
          new Pass(1, 0, 2, 2),
          new Pass(0, 1, 1, 2));

  /** The passes that have pixels in an image of this size. */
  static List<Pass> of(Header header, int width, int height) {
    return header.interlaced()
        ? ADAM7.stream().filter(pass -> pass.left < width && pass.top < height).toList()
        : WHOLE;
  }

  int columns(int width) {
    return (width - left - 1) / stepX + 1;
  }

  int rows(int height) {
    return (height - top - 1) / stepY + 1;
  }

  boolean hasRow(int y) {
    return y % stepY == top;
  }

  /** Where this pass and the later ones are missing, enlarges the pixels of those before it. */
  void fillGaps(byte[] pixels, int width, int pixelBytes) {
    for (int i = 0; i < pixels.length / pixelBytes; i++) {
      int known = i - i % width % stepX - i / width % stepY * width;
      System.arraycopy(pixels, known * pixelBytes, pixels, i * pixelBytes, pixelBytes);
    }
  }

  /** Decodes the pass's next row, and puts its pixels in their places in a full row. */
  void scatter(ScanlineReader lines, byte[] out, int rowStart, int width, int pixelBytes)
      throws IOException {
    byte[] row = lines.next();
    if (stepX == 1) {
      System.arraycopy(row, 0, out, rowStart, width * pixelBytes);
      return;
    }
    int from = 0;
    int to = rowStart + left * pixelBytes;
    for (int x = columns(width); x > 0; x--, to += stepX * pixelBytes) {
      for (int i = 0; i < pixelBytes; i++) {
        out[to + i] = row[from++];
      }
    }
  }
}
