package dev.pixmount.common.color;

import static dev.pixmount.common.lanes.Lanes.INTS;

import dev.pixmount.common.lanes.Lanes;

/**
 * Converts rows of Y, Cb and Cr to RGB, by the equations of JFIF (ITU-T T.871, section 7). Grey is
 * exact, and any other colour is within a level.
 *
 * <p>It keeps the even and the odd pixels apart, two to an int, in lanes of 16 bits. Each loop is a
 * small method of its own, so that the compiler vectorises it.
 */
public final class YccRow {
  private static final int LOW_BYTES = 0x00ff00ff;
  private static final int BOTH_LANES = 0x00010001;

  /** The binary places of a sum. A weight has eight. */
  private static final int FRACTION = 6;

  private final int width;
  private final byte[] padded;
  private final byte[] rgb;

  /** Y, Cb and Cr, and then R, G and B; each has a line of even pixels and one of odd ones. */
  private final int[][][] lines;

  /** For rows of so many pixels. */
  public YccRow(int width) {
    this.width = width;
    int ints = (width + 3) / Integer.BYTES;
    padded = new byte[Integer.BYTES * ints];
    rgb = new byte[3 * padded.length];
    lines = new int[6][2][ints];
  }

  /** Takes a row of one of the planes, which count from 0. */
  public void set(int plane, byte[] samples, int offset) {
    System.arraycopy(samples, offset, padded, 0, width);
    Lanes.split(padded, 0, lines[plane]);
  }

  /** The pixels, at the start of an array that the next call overwrites. It uses up the planes. */
  public byte[] toRgb() {
    for (int odd = 0; odd < 2; odd++) {
      int[] luma = lines[0][odd];
      int[] blue = lines[1][odd];
      int[] red = lines[2][odd];
      mix(luma, red, 256, red, 103, 128, lines[3][odd]);
      mix(luma, blue, 256, blue, 198, 128, lines[5][odd]);
      invert(blue, red);
      mix(luma, blue, 88, red, 183, 127, lines[4][odd]);
    }
    interleave(lines[3], lines[4], lines[5], rgb);
    return rgb;
  }

  /** Adds to luma two lines of chroma, in 256ths, each less the level that stands for grey. */
  private static void mix(int[] luma, int[] a, int ofA, int[] b, int ofB, int grey, int[] sums) {
    add(luma, a, ofA, b, ofB, sums);
    int bias = (256 << FRACTION) + (1 << FRACTION) / 2 - grey * ofA / 4 - grey * ofB / 4;
    clamp(sums, bias * BOTH_LANES);
  }

  private static void add(int[] luma, int[] a, int ofA, int[] b, int ofB, int[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] =
          (luma[i] << FRACTION)
              + ((a[i] * ofA) >>> 2 & 0x3fff3fff)
              + ((b[i] * ofB) >>> 2 & 0x3fff3fff);
    }
  }

  private static void clamp(int[] sums, int bias) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Lanes.clamp((sums[i] + bias) >>> FRACTION);
    }
  }

  /** A lane cannot hold a negative weight's product. */
  private static void invert(int[] blue, int[] red) {
    for (int i = 0; i < blue.length; i++) {
      blue[i] ^= LOW_BYTES;
      red[i] ^= LOW_BYTES;
    }
  }

  /** Four pixels are six pairs of bytes: the low lanes of these three ints, and then the high. */
  private static void interleave(int[][] red, int[][] green, int[][] blue, byte[] rgb) {
    int[] redGreen = pair(red[0], green[0]);
    int[] blueRed = pair(blue[0], red[1]);
    int[] greenBlue = pair(green[1], blue[1]);
    for (int i = 0; i < redGreen.length; i++) {
      int first = redGreen[i];
      int second = blueRed[i];
      int third = greenBlue[i];
      INTS.set(rgb, 12 * i, (first & 0xffff) | second << 16);
      INTS.set(rgb, 12 * i + 4, (third & 0xffff) | (first & 0xffff0000));
      INTS.set(rgb, 12 * i + 8, second >>> 16 | (third & 0xffff0000));
    }
  }

  private static int[] pair(int[] low, int[] high) {
    for (int i = 0; i < low.length; i++) {
      low[i] |= high[i] << 8;
    }
    return low;
  }
}
