package dev.pixmount.webp;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.common.animation.FrameBuffer;
import dev.pixmount.natives.NativePixels;

/** An animation's canvas (section 2.7.2). As in browsers, its background is transparent. */
final class Canvas {
  private final FrameBuffer buffer;
  private final byte[] pixels;

  Canvas(Input input, int width, int height) throws ImageException {
    buffer = new FrameBuffer(input, width, height, Layout.RGBA);
    pixels = buffer.pixels();
  }

  /** Draws a frame, and returns the picture that results. */
  Image draw(Frame frame, NativePixels source) throws ImageException {
    byte[] row = new byte[4 * frame.data().width()];
    for (int y = 0; y < frame.data().height(); y++) {
      if (frame.blends() && frame.data().hasAlpha()) {
        source.read(y, 0, row, 0, row.length);
        blend(row, rowStart(frame, y));
      } else {
        source.read(y, 0, pixels, rowStart(frame, y), row.length);
      }
    }
    Image picture = buffer.snapshot();
    if (frame.isDisposed()) {
      buffer.clear(frame.left(), frame.top(), frame.data().width(), frame.data().height());
    }
    return picture;
  }

  private int rowStart(Frame frame, int y) {
    return buffer.offset(frame.left(), frame.top() + y);
  }

  private void blend(byte[] row, int start) {
    for (int from = 0, to = start; from < row.length; from += 4, to += 4) {
      int front = 255 * (row[from + 3] & 0xff);
      int back = (pixels[to + 3] & 0xff) * (~row[from + 3] & 0xff);
      int both = front + back;
      for (int c = 0; front > 0 && c < 3; c++) {
        pixels[to + c] =
            (byte)
                (((row[from + c] & 0xff) * front + (pixels[to + c] & 0xff) * back + both / 2)
                    / both);
      }
      pixels[to + 3] = (byte) ((both + 127) / 255);
    }
  }
}
