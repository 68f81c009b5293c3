package dev.pixmount.example.qoi;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The first 14 bytes of a file. */
record Header(int width, int height, Layout layout) {
  private static final int MAGIC = 0x716f6966;

  static Header read(DataInput in) throws IOException {
    int magic = in.readInt();
    int width = in.readInt();
    int height = in.readInt();
    int channels = in.readByte();
    in.readByte(); // the colour space, which is only informative
    if (magic != MAGIC || width <= 0 || height <= 0 || (channels != 3 && channels != 4)) {
      throw ImageException.malformed("the QOI header is broken");
    }
    return new Header(width, height, channels == 4 ? Layout.RGBA : Layout.RGB);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(MAGIC);
    out.writeInt(width);
    out.writeInt(height);
    out.writeByte(layout.channels());
    out.writeByte(0);
  }
}
