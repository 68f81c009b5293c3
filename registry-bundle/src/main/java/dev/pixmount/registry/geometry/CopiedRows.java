package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Rows;
import dev.pixmount.registry.memory.Memory;

/** Rows of which a rectangle of whole pixels is kept as it comes. */
final class CopiedRows implements Rows {
  private final Image image;
  private final int skippedBytes;
  private final int stride;

  /** The next row's place in the image; negative above the rectangle. */
  private int y;

  CopiedRows(Span across, Span down, Layout layout, int[] palette, Memory memory)
      throws ImageException {
    byte[] pixels = memory.allocate((long) across.count() * down.count() * layout.pixelBytes());
    image = Strips.image(across.count(), down.count(), layout, palette, pixels);
    skippedBytes = across.first() * layout.pixelBytes();
    stride = across.count() * layout.pixelBytes();
    y = -down.first();
  }

  @Override
  public void add(byte[] samples, int offset) {
    if (y >= 0 && y < image.height()) {
      System.arraycopy(samples, offset + skippedBytes, image.pixels(), y * stride, stride);
    }
    y++;
  }

  @Override
  public Image finish() {
    return image;
  }
}
