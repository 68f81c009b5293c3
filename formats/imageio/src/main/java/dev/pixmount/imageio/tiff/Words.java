package dev.pixmount.imageio.tiff;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes of an array at a time, with the first as the lowest. */
final class Words {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;

  private Words() {}

  static long get(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static void set(byte[] bytes, int at, long word) {
    LONGS.set(bytes, at, word);
  }

  /** Changes the byte order of four 16-bit samples. */
  static long swapPairs(long word) {
    return (word & EVEN_BYTES) << 8 | (word >>> 8 & EVEN_BYTES);
  }

  /** Changes the byte order of all the 16-bit samples in an array. */
  static void swapPairs(byte[] bytes) {
    int words = bytes.length / Long.BYTES;
    for (int i = 0; i < words; i++) {
      set(bytes, Long.BYTES * i, swapPairs(get(bytes, Long.BYTES * i)));
    }
    for (int at = Long.BYTES * words; at < bytes.length; at += 2) {
      byte first = bytes[at];
      bytes[at] = bytes[at + 1];
      bytes[at + 1] = first;
    }
  }
}
