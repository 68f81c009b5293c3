package dev.pixmount.png;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.common.animation.FrameBuffer;
import org.jspecify.annotations.Nullable;

/** An APNG's output buffer, with the blend and dispose operations (section 11.3.6.2). */
final class Canvas {
  private final Input input;
  private final FrameBuffer buffer;
  private final Layout layout;
  private final byte[] pixels;
  private @Nullable FrameControl last;

  /** What the last frame's rectangle goes back to, unless that frame is kept. */
  private byte[] beneath = {};

  Canvas(Input input, Header header, boolean alpha) throws ImageException {
    this.input = input;

    layout = Layout.of(header.isGray(), alpha, header.depth());
    buffer = new FrameBuffer(input, header.width(), header.height(), layout);
    pixels = buffer.pixels();
  }

  void draw(FrameControl frame, Image image) throws ImageException {
    if (last != null && last.dispose() != FrameControl.KEEP) {
      paste(last, beneath, false);
    }
    last = frame;
    if (image.layout() != layout) {
      input.reserve((long) image.width() * image.height() * layout.pixelBytes(), 0);
    }
    byte[] source = image.convert(layout).pixels();
    if (frame.dispose() != FrameControl.KEEP) {
      beneath = input.allocate(source.length);
    }
    if (frame.dispose() == FrameControl.TO_PREVIOUS) {
      int length = frame.width() * layout.pixelBytes();
      for (int y = 0; y < frame.height(); y++) {
        System.arraycopy(pixels, rowStart(frame, y), beneath, y * length, length);
      }
    }
    paste(frame, source, frame.blends() && image.hasAlpha());
  }

  Image snapshot() throws ImageException {
    return buffer.snapshot();
  }

  private void paste(FrameControl frame, byte[] source, boolean blend) {
    int length = frame.width() * layout.pixelBytes();
    for (int y = 0; y < frame.height(); y++) {
      int start = rowStart(frame, y);
      if (blend) {
        for (int x = 0; x < length; x += layout.pixelBytes()) {
          over(source, y * length + x, start + x);
        }
      } else {
        System.arraycopy(source, y * length, pixels, start, length);
      }
    }
  }

  private int rowStart(FrameControl frame, int y) {
    return buffer.offset(frame.left(), frame.top() + y);
  }

  /** Porter and Duff's "over" for samples that are not premultiplied. */
  private void over(byte[] source, int from, int to) {
    int alpha = layout.channels() - 1;
    long max = (1L << layout.depth()) - 1;
    long front = get(source, from, alpha) * max;
    if (front == 0) {
      return;
    }
    long back = get(pixels, to, alpha) * (max - get(source, from, alpha));
    long both = front + back;
    for (int c = 0; c < alpha; c++) {
      long sample = get(source, from, c);
      set(
          to,
          c,
          back == 0 ? sample : (sample * front + get(pixels, to, c) * back + both / 2) / both);
    }
    set(to, alpha, (both + max / 2) / max);
  }

  private long get(byte[] from, int pixel, int channel) {
    return layout.depth() == 8
        ? from[pixel + channel] & 0xff
        : (from[pixel + 2 * channel] & 0xff) << 8 | (from[pixel + 2 * channel + 1] & 0xff);
  }

  private void set(int pixel, int channel, long sample) {
    if (layout.depth() == 8) {
      pixels[pixel + channel] = (byte) sample;
    } else {
      pixels[pixel + 2 * channel] = (byte) (sample >> 8);
      pixels[pixel + 2 * channel + 1] = (byte) sample;
    }
  }
}
