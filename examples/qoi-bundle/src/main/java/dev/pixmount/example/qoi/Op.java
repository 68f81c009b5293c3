package dev.pixmount.example.qoi;

/** The tags of QOI's chunks, and what reader and writer both do with a pixel, which is RGBA. */
final class Op {
  static final int INDEX = 0x00;
  static final int DIFF = 0x40;
  static final int LUMA = 0x80;
  static final int RUN = 0xc0;
  static final int RGB = 0xfe;
  static final int RGBA = 0xff;

  static final int OPAQUE_BLACK = 0xff;
  static final int SLOTS = 64;

  private Op() {}

  /** Where a pixel is remembered. */
  static int slot(int pixel) {
    return (3 * channel(pixel, 0)
            + 5 * channel(pixel, 1)
            + 7 * channel(pixel, 2)
            + 11 * channel(pixel, 3))
        % SLOTS;
  }

  static int channel(int pixel, int index) {
    return (pixel >> (24 - 8 * index)) & 0xff;
  }
}
