package dev.pixmount.png;

import dev.pixmount.api.ImageException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Undoes a row's filter (section 9). Each pixel waits for the last, which is several times quicker
 * in a register than through memory. So a loop takes a pixel as a word, and what it writes beyond
 * the pixel the next one writes over. Each is a method, to be compiled on its own.
 */
final class Unfilter {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long LOW_BYTES = 0x00ff00ff00ff00ffL;

  /** Whole pixels of three or four bytes, and whole words. */
  private static final int STRETCH = 96;

  private Unfilter() {}

  /** Gives a row's first byte back if it names a filter. */
  static byte known(byte type) throws ImageException {
    if (type < Filter.NONE || type > Filter.PAETH) {
      throw ImageException.malformed("a PNG row has the unknown filter " + (type & 0xff));
    }
    return type;
  }

  /** Fills a row from its filtered bytes and the row above it. A pixel has so many bytes. */
  static void apply(int type, byte[] filtered, byte[] prior, int step, byte[] row) {
    int done =
        switch (type) {
          case Filter.SUB -> sub(filtered, step, row);
          case Filter.UP -> up(filtered, prior, row);
          case Filter.AVERAGE -> average(filtered, prior, step, row);
          case Filter.PAETH -> step == 3 || step == 4 ? paeth(filtered, prior, step, row) : 0;
          default -> throw new IllegalArgumentException("no filter to undo");
        };
    for (int i = done; i < row.length; i++) {
      int left = i < step ? 0 : row[i - step] & 0xff;
      int above = prior[i] & 0xff;
      int prediction =
          switch (type) {
            case Filter.SUB -> left;
            case Filter.AVERAGE -> (left + above) >> 1;
            default -> Paeth.predict(left, above, i < step ? 0 : prior[i - step] & 0xff);
          };
      row[i] = (byte) (filtered[i] + prediction);
    }
  }

  /** Like the others, it returns how many bytes it has done. */
  private static int sub(byte[] filtered, int step, byte[] row) {
    long even = 0;
    long odd = 0;
    int i = 0;
    for (; i <= row.length - Long.BYTES; i += step) {
      long given = (long) LONGS.get(filtered, i);
      even = (even + (given & LOW_BYTES)) & LOW_BYTES;
      odd = (odd + (given >>> 8 & LOW_BYTES)) & LOW_BYTES;
      LONGS.set(row, i, even | odd << 8);
    }
    return i;
  }

  private static int up(byte[] filtered, byte[] prior, byte[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = (byte) (filtered[i] + prior[i]);
    }
    return row.length;
  }

  private static int average(byte[] filtered, byte[] prior, int step, byte[] row) {
    long even = 0;
    long odd = 0;
    int i = 0;
    for (; i <= row.length - Long.BYTES; i += step) {
      long given = (long) LONGS.get(filtered, i);
      long above = (long) LONGS.get(prior, i);
      even = (((even + (above & LOW_BYTES)) >>> 1) + (given & LOW_BYTES)) & LOW_BYTES;
      odd = (((odd + (above >>> 8 & LOW_BYTES)) >>> 1) + (given >>> 8 & LOW_BYTES)) & LOW_BYTES;
      LONGS.set(row, i, even | odd << 8);
    }
    return i;
  }

  /**
   * RGB and RGBA. Where the pixel to the left equals the one above it, the prediction is the pixel
   * above. So zeros from there on repeat the row above, as they do in most of a screenshot.
   */
  private static int paeth(byte[] filtered, byte[] prior, int step, byte[] row) {
    int pixelMask = -1 >>> -(Byte.SIZE * step);
    int left = 0;
    int corner = 0;
    int i = 0;
    for (; i <= row.length - STRETCH - Integer.BYTES; i += STRETCH) {
      if (((left ^ corner) & pixelMask) == 0 && isZero(filtered, i)) {
        System.arraycopy(prior, i, row, i, STRETCH);
      } else if (step == 3) {
        paethOfThree(filtered, prior, row, i, left, corner);
      } else {
        paethOfFour(filtered, prior, row, i, left, corner);
      }
      left = (int) INTS.get(row, i + STRETCH - step);
      corner = (int) INTS.get(prior, i + STRETCH - step);
    }
    return i;
  }

  private static boolean isZero(byte[] filtered, int from) {
    long all = 0;
    for (int i = 0; i < STRETCH; i += Long.BYTES) {
      all |= (long) LONGS.get(filtered, from + i);
    }
    return all == 0;
  }

  private static void paethOfThree(
      byte[] filtered, byte[] prior, byte[] row, int from, int left, int firstCorner) {
    int red = left & 0xff;
    int green = left >>> 8 & 0xff;
    int blue = left >>> 16 & 0xff;
    int corner = firstCorner;
    for (int i = from; i < from + STRETCH; i += 3) {
      int given = (int) INTS.get(filtered, i);
      int above = (int) INTS.get(prior, i);
      red = sample(given, red, above, corner, 0);
      green = sample(given, green, above, corner, 8);
      blue = sample(given, blue, above, corner, 16);
      INTS.set(row, i, red | green << 8 | blue << 16);
      corner = above;
    }
  }

  private static void paethOfFour(
      byte[] filtered, byte[] prior, byte[] row, int from, int left, int firstCorner) {
    int pixel = left;
    int corner = firstCorner;
    for (int i = from; i < from + STRETCH; i += 4) {
      int given = (int) INTS.get(filtered, i);
      int above = (int) INTS.get(prior, i);
      pixel =
          sample(given, pixel & 0xff, above, corner, 0)
              | sample(given, pixel >>> 8 & 0xff, above, corner, 8) << 8
              | sample(given, pixel >>> 16 & 0xff, above, corner, 16) << 16
              | sample(given, pixel >>> 24, above, corner, 24) << 24;
      INTS.set(row, i, pixel);
      corner = above;
    }
  }

  /** One sample, from that to its left and from the bytes at a shift in three pixels. */
  private static int sample(int given, int left, int above, int corner, int shift) {
    return ((given >>> shift)
            + Paeth.predict(left, above >>> shift & 0xff, corner >>> shift & 0xff))
        & 0xff;
  }
}
