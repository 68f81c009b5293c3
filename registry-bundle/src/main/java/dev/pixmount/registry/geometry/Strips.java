package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import dev.pixmount.registry.memory.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Crops rows as they come, and passes them on a few at a time, in one array that is used again. */
public final class Strips {
  /** A strip stays in the processor's cache, and is no large array to the collector. */
  private static final int PIXELS = 1 << 16;

  private final Region region;
  private final Layout layout;
  private final int[] palette;
  private final Consumer<Image> taker;
  private final int stride;
  private final int stripHeight;
  private final byte[] pixels;

  /** The next row's place in the region; negative above it. */
  private int y;

  public Strips(Region region, Layout layout, int[] palette, Memory memory, Consumer<Image> taker)
      throws ImageException {
    this.region = region;
    this.layout = layout;
    this.palette = palette.clone();
    this.taker = taker;
    stripHeight = Math.max(1, PIXELS / region.width());
    pixels = memory.allocate((long) region.width() * stripHeight * layout.pixelBytes());
    stride = region.width() * layout.pixelBytes();
    y = -region.y();
  }

  /** The most pixels in a strip of some width. */
  public static int mostPixels(int width) {
    return Math.max(width, PIXELS);
  }

  /** An image in any layout. The palette counts only for an indexed one. */
  public static Image image(int width, int height, Layout layout, int[] palette, byte[] pixels) {
    return layout == Layout.INDEXED
        ? Image.of(width, height, palette, pixels)
        : Image.of(width, height, layout, pixels);
  }

  /** Cuts a small image into strips of one row, two rows, three and so on. */
  public static List<Image> uneven(Image whole) {
    List<Image> strips = new ArrayList<>();
    int stride = whole.width() * whole.layout().pixelBytes();
    for (int top = 0; top < whole.height(); top += strips.size()) {
      int rows = Math.min(strips.size() + 1, whole.height() - top);
      byte[] pixels = Arrays.copyOfRange(whole.pixels(), top * stride, (top + rows) * stride);
      strips.add(image(whole.width(), rows, whole.layout(), whole.palette(), pixels));
    }
    return strips;
  }

  /** Takes the next row of the whole picture. */
  public void add(byte[] samples, int offset) {
    if (y < 0) {
      y++;
    } else if (y < region.height()) {
      int start = offset + region.x() * layout.pixelBytes();
      System.arraycopy(samples, start, pixels, y % stripHeight * stride, stride);
      advance();
    }
  }

  /** Passes zeros on for the rows that have not come. */
  public void finish() {
    y = Math.max(0, y);
    while (y < region.height()) {
      int start = y % stripHeight * stride;
      Arrays.fill(pixels, start, start + stride, (byte) 0);
      advance();
    }
  }

  private void advance() {
    int filled = y++ % stripHeight + 1;
    if (filled == stripHeight || y == region.height()) {
      byte[] strip = filled == stripHeight ? pixels : Arrays.copyOf(pixels, filled * stride);
      taker.accept(image(region.width(), filled, layout, palette, strip));
    }
  }
}
