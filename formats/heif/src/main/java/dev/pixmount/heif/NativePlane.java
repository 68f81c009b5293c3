package dev.pixmount.heif;

import com.sun.jna.Pointer;
import dev.pixmount.heif.pixels.Plane;
import java.util.Objects;

/** A plane in the library's memory. It is for one thread at a time. */
final class NativePlane implements Plane {
  private final Pointer start;
  private final long stride;
  private final int step;
  private final int width;
  private final int height;
  private final int depth;
  private byte[] bytes = {};
  private short[] shorts = {};

  /** Rows lie a stride of bytes apart, and samples a step of one or two. */
  NativePlane(Pointer start, long stride, int step, int width, int height, int depth) {
    this.start = start;
    this.stride = stride;
    this.step = step;
    this.width = width;
    this.height = height;
    this.depth = depth;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public int depth() {
    return depth;
  }

  @Override
  public void read(int y, int[] row) {
    long at = Objects.checkIndex(y, height) * stride;
    int length = (width - 1) * step + 1;
    if (depth == 8) {
      bytes = bytes.length == length ? bytes : new byte[length];
      start.read(at, bytes, 0, length);
      widen(bytes, step, row);
    } else {
      shorts = shorts.length == length ? shorts : new short[length];
      start.read(at, shorts, 0, length);
      widen(shorts, step, row);
    }
  }

  private static void widen(byte[] samples, int step, int[] row) {
    // With a constant step, the compiler can drop the checks of the index.
    if (step == 1) {
      for (int x = 0; x < row.length; x++) {
        row[x] = samples[x] & 0xff;
      }
    } else {
      for (int x = 0; x < row.length; x++) {
        row[x] = samples[2 * x] & 0xff;
      }
    }
  }

  private static void widen(short[] samples, int step, int[] row) {
    for (int x = 0, at = 0; x < row.length; x++, at += step) {
      row[x] = samples[at] & 0xffff;
    }
  }
}
