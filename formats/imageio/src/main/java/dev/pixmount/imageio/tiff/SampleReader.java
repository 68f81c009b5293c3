package dev.pixmount.imageio.tiff;

import java.nio.ByteOrder;

/**
 * Takes one of a pixel's samples out of stored rows, as 16 bits; a palette index stays as it is.
 */
final class SampleReader {
  /** A float that is further than this outside 0 to 1 is not there by rounding. */
  private static final double OVERSHOOT = 0.05;

  final int plane;

  private final Grid grid;
  private final int sample;
  private final int bits;
  private final int columnBits;
  private final int bitsBefore;
  private final boolean floating;
  private final boolean signed;
  private final boolean index;
  private final boolean bigEndian;
  private boolean outOfRange;

  SampleReader(int sample, PixelFormat format, Grid grid, ByteOrder order) {
    this.sample = sample;
    this.grid = grid;
    plane = grid.planar ? sample : 0;
    bits = format.bits(sample);
    columnBits = grid.columnBits(plane);
    bitsBefore = grid.planar ? 0 : format.bitsBefore(sample);
    floating = format.floating;
    signed = format.signed;
    index = sample == 0 && format.photometric == Photometric.PALETTE;
    bigEndian = order.equals(ByteOrder.BIG_ENDIAN);
  }

  /** Whether a float has been outside black and white, or a signed sample negative. */
  boolean wasOutOfRange() {
    return outOfRange;
  }

  /** Fills a stretch of a channel from a piece's row of pixels. This is the hot loop. */
  void read(byte[] piece, int y, char[] channel, int from, int count) {
    long row = y / grid.stepDown(plane) * grid.rowBytes(plane) * 8;
    if (grid.stepAcross(plane) * grid.stepDown(plane) > 1) {
      readSubsampled(piece, row, y, channel, from, count);
    } else if (bits == 8 && !signed && (columnBits | bitsBefore) % 8 == 0) {
      int factor = index ? 1 : 0x101;
      int step = columnBits / 8;
      for (int x = 0, at = (int) ((row + bitsBefore) / 8); x < count; x++, at += step) {
        channel[from + x] = (char) ((piece[at] & 0xff) * factor);
      }
    } else if (columnBits == 1) {
      int one = index ? 1 : 0xffff;
      for (int x = 0, at = (int) (row / 8); x < count; x++) {
        channel[from + x] = (char) ((piece[at + (x >> 3)] >> (~x & 7) & 1) * one);
      }
    } else {
      for (int x = 0; x < count; x++) {
        channel[from + x] = level(stored(piece, row + bitsBefore + (long) x * columnBits));
      }
    }
  }

  private void readSubsampled(byte[] piece, long row, int y, char[] channel, int from, int count) {
    int across = grid.chromaWidth;
    for (int x = 0; x < count; x++) {
      int inUnit =
          sample == 0
              ? y % grid.chromaHeight * across + x % across
              : across * grid.chromaHeight + sample - 1;
      long column = row + (long) (x / across) * columnBits;
      channel[from + x] = level(stored(piece, column + (grid.planar ? 0 : (long) inUnit * bits)));
    }
  }

  /** Whole bytes are in the file's order; anything else is packed from the highest bit on. */
  private long stored(byte[] data, long bit) {
    int at = (int) (bit >> 3);
    int skipped = (int) (bit & 7);
    int bytes = (skipped + bits + 7) >> 3;
    boolean reversed = !bigEndian && ((bits | skipped | columnBits) & 7) == 0;
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | (data[at + (reversed ? bytes - 1 - i : i)] & 0xff);
    }
    return value >>> (8 * bytes - skipped - bits) & -1L >>> (64 - bits);
  }

  private char level(long value) {
    if (floating) {
      double real = real(value);
      outOfRange |= !(real >= -OVERSHOOT && real <= 1 + OVERSHOOT);
      return (char) Math.max(0, Math.min(0xffff, (int) (real * 0xffff + 0.5)));
    }
    outOfRange |= signed && value >>> (bits - 1) != 0;
    if (bits >= 16 || index) {
      return (char) (value >>> Math.max(0, bits - 16));
    }
    int top = (1 << bits) - 1;
    return (char) (((int) value * 0xffff + top / 2) / top);
  }

  private double real(long value) {
    return switch (bits) {
      case 16 -> shortFloat((int) value, 5, 10);
      case 24 -> shortFloat((int) value, 7, 16);
      case 32 -> Float.intBitsToFloat((int) value);
      default -> Double.longBitsToDouble(value);
    };
  }

  /** An infinity comes out as a large number, which is clipped like one. */
  private static double shortFloat(int value, int exponentBits, int fractionBits) {
    int exponent = value >> fractionBits & ((1 << exponentBits) - 1);
    int fraction = (value & ((1 << fractionBits) - 1)) | (exponent == 0 ? 0 : 1 << fractionBits);
    int bias = (1 << (exponentBits - 1)) - 1;
    double size = Math.scalb((double) fraction, Math.max(1, exponent) - bias - fractionBits);
    return value >> (exponentBits + fractionBits) == 0 ? size : -size;
  }
}
