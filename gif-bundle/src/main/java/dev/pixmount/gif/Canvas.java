package dev.pixmount.gif;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.common.animation.FrameBuffer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The logical screen: transparent at first, drawn on by each image, and disposed of in turn. */
final class Canvas {
  private static final VarHandle RGBA =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final FrameBuffer screen;

  Canvas(Input input, int width, int height) throws ImageException {
    screen = new FrameBuffer(input, width, height, Layout.RGBA);
  }

  /** Draws the first {@code count} indexes of an image, and returns the frame that results. */
  Image draw(Descriptor image, byte[] indexes, int start, int count) throws ImageException {
    Area visible = image.area().clip(screen.width(), screen.height());
    int disposal = image.control().disposal();
    if (disposal == Control.TO_PREVIOUS) {
      Image frame = screen.snapshot();
      paint(frame.pixels(), image, visible, indexes, start, count);
      return frame;
    }
    paint(screen.pixels(), image, visible, indexes, start, count);
    Image frame = screen.snapshot();
    if (disposal == Control.TO_BACKGROUND) {
      screen.clear(visible.left(), visible.top(), visible.width(), visible.height());
    }
    return frame;
  }

  private void paint(
      byte[] target, Descriptor image, Area visible, byte[] indexes, int start, int count) {
    int[] colors = image.colors(256);
    Arrays.setAll(colors, i -> Integer.reverseBytes(Integer.rotateLeft(colors[i], 8)));
    for (int n = 0, from = 0; from < count; n++, from += image.area().width()) {
      int y = image.row(n);
      if (y < visible.height()) {
        int to = screen.offset(visible.left(), visible.top() + y);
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
