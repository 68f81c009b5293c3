package dev.pixmount.common.operations;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;

/** The layouts that operations take and give. */
public final class Layouts {
  private Layouts() {}

  /** Whether a layout is grey or RGB. */
  public static boolean isPlain(Layout layout) {
    return layout != Layout.INDEXED && layout != Layout.CMYK;
  }

  /** The layout in which an operation gets a still. */
  public static Layout plain(Image image) {
    return Layout.of(image.layout().isGray(), image.hasAlpha(), image.layout().depth());
  }

  /** Throws {@link IllegalArgumentException} unless an operation may make such an image. */
  public static void check(int width, int height, Layout layout) {
    if (width < 1 || height < 1 || !isPlain(layout)) {
      throw new IllegalArgumentException(
          "an operation cannot make " + width + "x" + height + " pixels of " + layout);
    }
  }
}
