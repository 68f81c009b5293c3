package dev.pixmount.common.animation;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import java.util.Arrays;

/**
 * The pixels that an animation's frames are drawn on, one over the other. They start transparent.
 */
public final class FrameBuffer {
  private final Input input;
  private final int width;
  private final int height;
  private final Layout layout;
  private final byte[] pixels;

  public FrameBuffer(Input input, int width, int height, Layout layout) throws ImageException {
    this.input = input;
    this.width = width;
    this.height = height;
    this.layout = layout;
    pixels = input.allocate((long) width * height * layout.pixelBytes());
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** The array itself, to draw on. */
  public byte[] pixels() {
    return pixels;
  }

  /** Where a pixel starts in the array. */
  public int offset(int x, int y) {
    return (y * width + x) * layout.pixelBytes();
  }

  /** A copy of what has been drawn so far. */
  public Image snapshot() throws ImageException {
    byte[] copy = input.allocate(pixels.length);
    System.arraycopy(pixels, 0, copy, 0, copy.length);
    return Image.of(width, height, layout, copy);
  }

  /** Makes a rectangle transparent again. */
  public void clear(int left, int top, int columns, int rows) {
    for (int y = top; y < top + rows; y++) {
      Arrays.fill(pixels, offset(left, y), offset(left + columns, y), (byte) 0);
    }
  }
}
