package dev.pixmount.gif;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The logical screen: transparent at first, drawn on by each image, and disposed of in turn. */
final class Canvas {
  private static final VarHandle RGBA =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final Input input;
  private final int width;
  private final int height;
  private final byte[] pixels;

  Canvas(Input input, int width, int height) throws ImageException {
    this.input = input;
    this.width = width;
    this.height = height;
    pixels = input.allocate(4L * width * height);
  }

  /** Draws the first {@code count} indexes of an image, and returns the frame that results. */
  Image draw(Descriptor image, byte[] indexes, int start, int count) throws ImageException {
    Area visible = image.area().clip(width, height);
    byte[] frame = input.allocate(pixels.length);
    int disposal = image.control().disposal();
    if (disposal == Control.TO_PREVIOUS) {
      System.arraycopy(pixels, 0, frame, 0, frame.length);
      paint(frame, image, visible, indexes, start, count);
    } else {
      paint(pixels, image, visible, indexes, start, count);
      System.arraycopy(pixels, 0, frame, 0, frame.length);
    }
    if (disposal == Control.TO_BACKGROUND) {
      for (int y = visible.top(); y < visible.bottom(); y++) {
        Arrays.fill(
            pixels, 4 * (y * width + visible.left()), 4 * (y * width + visible.right()), (byte) 0);
      }
    }
    return Image.of(width, height, Layout.RGBA, frame);
  }

  private void paint(
      byte[] target, Descriptor image, Area visible, byte[] indexes, int start, int count) {
    int[] colors = image.colors(256);
    Arrays.setAll(colors, i -> Integer.reverseBytes(Integer.rotateLeft(colors[i], 8)));
    for (int n = 0, from = 0; from < count; n++, from += image.area().width()) {
      int y = image.row(n);
      if (y < visible.height()) {
        int to = 4 * ((visible.top() + y) * width + visible.left());
        paintRow(
            indexes, start + from, Math.min(visible.width(), count - from), colors, target, to);
      }
    }
  }

  /** Transparent pixels are masked, not skipped: in an optimised frame they fall at random. */
  private static void paintRow(
      byte[] indexes, int from, int length, int[] colors, byte[] target, int to) {
    for (int x = 0; x < length; x++) {
      int color = colors[indexes[from + x] & 0xff];
      RGBA.set(target, to + 4 * x, color | ((int) RGBA.get(target, to + 4 * x) & ~(color >> 31)));
    }
  }
}
