package dev.pixmount.common.lanes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Moves samples between rows of bytes and lines of lanes, four at a time. The compiler vectorises
 * splitting and joining.
 */
public final class Lanes {
  public static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int LOW_BYTES = 0x00ff00ff;

  private Lanes() {}

  /** Fills one part of a line with a row's even bytes, and the other with its odd ones. */
  public static void split(byte[] row, int offset, int[][] line) {
    int[] even = line[0];
    int[] odd = line[1];
    for (int i = 0; i < even.length; i++) {
      int four = (int) INTS.get(row, offset + Integer.BYTES * i);
      even[i] = four & LOW_BYTES;
      odd[i] = four >>> Byte.SIZE & LOW_BYTES;
    }
  }

  /** The reverse. */
  public static void join(int[][] line, byte[] row, int offset) {
    int[] even = line[0];
    int[] odd = line[1];
    for (int i = 0; i < even.length; i++) {
      INTS.set(row, offset + Integer.BYTES * i, even[i] | odd[i] << Byte.SIZE);
    }
  }

  /**
   * Takes two samples with 256 added: bit 8 is set if one is in range, and bit 9 if it is above.
   */
  public static int clamp(int raised) {
    int within = raised & 0x01000100;
    int above = raised >>> 1 & 0x01000100;
    return (raised & (within - (within >>> 8))) | (above - (above >>> 8));
  }

  /** Fetches an int from each of some rows, and lays them side by side. */
  public static void gather(byte[] rows, int from, int stride, byte[] column, int count) {
    for (int y = 0, at = from; y < count; y++, at += stride) {
      INTS.set(column, Integer.BYTES * y, (int) INTS.get(rows, at));
    }
  }

  /** The reverse. */
  public static void scatter(byte[] column, int count, byte[] rows, int to, int stride) {
    for (int y = 0, at = to; y < count; y++, at += stride) {
      INTS.set(rows, at, (int) INTS.get(column, Integer.BYTES * y));
    }
  }

  /** The same for some bytes of each int. */
  public static void scatter(
      byte[] column, int skipped, int bytes, int count, byte[] rows, int to, int stride) {
    for (int y = 0; y < count; y++) {
      System.arraycopy(column, Integer.BYTES * y + skipped, rows, to + y * stride, bytes);
    }
  }
}
