package dev.pixmount.jpg.writing;

import dev.pixmount.jpg.markers.Marker;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Packs a scan's bits into bytes, and stuffs a zero after each FF (F.1.2.3). */
final class ScanWriter {
  /** The most bits that can be put at once. */
  static final int MAX_BITS = 48;

  private static final int WINDOW = 1 << 14;

  /** More than the steps of an MCU can take. */
  private static final int SLACK = 1 << 12;

  private static final VarHandle BITS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final OutputStream out;
  private final byte[] bytes = new byte[WINDOW + SLACK];
  private final byte[] stuffed = new byte[2 * bytes.length];

  /** The last bits that were put, and how many there have been in this window. */
  private long recent;

  private int position;

  ScanWriter(OutputStream out) {
    this.out = out;
  }

  void put(long bits, int count) {
    recent = recent << count | bits;
    BITS.set(bytes, position >>> 3, recent << -((position & 7) + count));
    position += count;
  }

  /** Makes room for as many steps as an MCU can have. */
  void prepare() throws IOException {
    if (position >= 8 * WINDOW) {
      flush();
    }
  }

  /** Fills the last byte with ones. */
  void finish() throws IOException {
    put(0x7f, 7);
    flush();
  }

  private void flush() throws IOException {
    int end = position >>> 3;
    int to = 0;
    for (int from = 0; from < end; ) {
      long word = (long) LONGS.get(bytes, from);
      LONGS.set(stuffed, to, word);
      int plain = Marker.bytesBeforeFill(word);
      if (plain == Long.BYTES && from + plain <= end) {
        from += Long.BYTES;
        to += Long.BYTES;
      } else if (from + plain < end) {
        stuffed[to + plain + 1] = 0;
        from += plain + 1;
        to += plain + 2;
      } else {
        to += end - from;
        from = end;
      }
    }
    out.write(stuffed, 0, to);
    position &= 7;
  }
}
