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
          case Filter.PAETH -> step == 3 ? paethOfThree(filtered, prior, row) : 0;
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

  /** RGB, as photos have it. */
  private static int paethOfThree(byte[] filtered, byte[] prior, byte[] row) {
    int red = 0;
    int green = 0;
    int blue = 0;
    int corner = 0;
    int i = 0;
    for (; i <= row.length - Integer.BYTES; i += 3) {
      int given = (int) INTS.get(filtered, i);
      int above = (int) INTS.get(prior, i);
      red = paeth(given, red, above, corner, 0);
      green = paeth(given, green, above, corner, 8);
      blue = paeth(given, blue, above, corner, 16);
      INTS.set(row, i, red | green << 8 | blue << 16);
      corner = above;
    }
    return i;
  }

  /** One sample, from that to its left and from the bytes at a shift in three pixels. */
  private static int paeth(int given, int left, int above, int corner, int shift) {
    return ((given >>> shift)
            + Paeth.predict(left, above >>> shift & 0xff, corner >>> shift & 0xff))
        & 0xff;
  }
}
