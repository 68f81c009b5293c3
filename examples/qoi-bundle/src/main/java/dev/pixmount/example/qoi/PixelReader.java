package dev.pixmount.example.qoi;

import java.io.DataInput;
import java.io.IOException;

/** Turns chunks into pixels. */
final class PixelReader {
  private final DataInput in;
  private final int[] seen = new int[Op.SLOTS];
  private int pixel = Op.OPAQUE_BLACK;
  private int run;

  PixelReader(DataInput in) {
    this.in = in;
  }

  int next() throws IOException {
    if (run > 0) {
      run--;
      return pixel;
    }
    int tag = in.readUnsignedByte();
    int value = tag & 0x3f;
    switch (tag >= Op.RGB ? tag : tag - value) {
      case Op.RGBA -> pixel = in.readInt();
      case Op.RGB ->
          pixel = in.readUnsignedByte() << 24 | in.readUnsignedShort() << 8 | (pixel & 0xff);
      case Op.INDEX -> pixel = seen[value];
      case Op.DIFF -> shift((value >> 4) - 2, ((value >> 2) & 3) - 2, (value & 3) - 2);
      case Op.LUMA -> {
        int green = value - 32;
        int rest = in.readUnsignedByte();
        shift(green + (rest >> 4) - 8, green, green + (rest & 15) - 8);
      }
      default -> run = value;
    }
    seen[Op.slot(pixel)] = pixel;
    return pixel;
  }

  private void shift(int red, int green, int blue) {
    pixel = shifted(0, red) | shifted(1, green) | shifted(2, blue) | shifted(3, 0);
  }

  private int shifted(int channel, int by) {
    return ((Op.channel(pixel, channel) + by) & 0xff) << (24 - 8 * channel);
  }
}
