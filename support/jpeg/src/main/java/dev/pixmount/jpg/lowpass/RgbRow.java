package dev.pixmount.jpg.lowpass;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Converts rows by the equations of JFIF (ITU-T T.871, section 7), with 16 binary places. */
final class RgbRow {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final int width;
  private final byte[] rgb;

  RgbRow(int width) {
    this.width = width;
    rgb = new byte[3 * width + 1];
  }

  /** The row that starts at an index of three planes, in an array that the next call overwrites. */
  byte[] of(byte[] luma, byte[] blue, byte[] red, int at) {
    for (int x = 0; x < width; x++) {
      int y = ((luma[at + x] & 0xff) << 16) + (1 << 15);
      int cb = (blue[at + x] & 0xff) - 128;
      int cr = (red[at + x] & 0xff) - 128;
      int r = (y + 91881 * cr) >> 16;
      int g = (y - 22554 * cb - 46802 * cr) >> 16;
      int b = (y + 116130 * cb) >> 16;
      boolean inGamut = ((r | g | b) & ~0xff) == 0;
      INTS.set(
          rgb, 3 * x, inGamut ? r | g << 8 | b << 16 : clamp(r) | clamp(g) << 8 | clamp(b) << 16);
    }
    return rgb;
  }

  private static int clamp(int value) {
    return (value | (0xff - value) >> 31) & ~(value >> 31) & 0xff;
  }
}
