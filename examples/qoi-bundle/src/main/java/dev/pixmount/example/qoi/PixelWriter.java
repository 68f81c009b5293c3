package dev.pixmount.example.qoi;

import java.io.DataOutput;
import java.io.IOException;

/** Turns pixels into the shortest chunks that give them. */
final class PixelWriter {
  private static final int MAX_RUN = 62;

  private final DataOutput out;
  private final int[] seen = new int[Op.SLOTS];
  private int previous = Op.OPAQUE_BLACK;
  private int run;

  PixelWriter(DataOutput out) {
    this.out = out;
  }

  void add(int pixel) throws IOException {
    if (pixel == previous) {
      if (++run == MAX_RUN) {
        endRun();
      }
      return;
    }
    endRun();
    if (seen[Op.slot(pixel)] == pixel) {
      out.write(Op.INDEX | Op.slot(pixel));
    } else if (change(pixel, 3) != 0) {
      out.write(Op.RGBA);
      out.writeInt(pixel);
    } else {
      writeColor(pixel);
    }
    seen[Op.slot(pixel)] = pixel;
    previous = pixel;
  }

  void endRun() throws IOException {
    if (run > 0) {
      out.write(Op.RUN | (run - 1));
      run = 0;
    }
  }

  private void writeColor(int pixel) throws IOException {
    int red = change(pixel, 0);
    int green = change(pixel, 1);
    int blue = change(pixel, 2);
    if (fits(red, 2) && fits(green, 2) && fits(blue, 2)) {
      out.write(Op.DIFF | (red + 2) << 4 | (green + 2) << 2 | (blue + 2));
    } else if (fits(green, 32) && fits(red - green, 8) && fits(blue - green, 8)) {
      out.write(Op.LUMA | (green + 32));
      out.write((red - green + 8) << 4 | (blue - green + 8));
    } else {
      out.writeInt(Op.RGB << 24 | pixel >>> 8);
    }
  }

  /** Differences wrap around, so that from 255 to 0 is a step of one. */
  private int change(int pixel, int channel) {
    return (byte) (Op.channel(pixel, channel) - Op.channel(previous, channel));
  }

  private static boolean fits(int difference, int bias) {
    return difference >= -bias && difference < bias;
  }
}
