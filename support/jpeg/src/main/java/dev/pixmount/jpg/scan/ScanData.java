package dev.pixmount.jpg.scan;

import dev.pixmount.jpg.markers.Marker;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A window on a file's bytes up to the next marker, without their stuffed zeros (F.1.2.3). */
public final class ScanData {
  /** An MCU has at most six blocks here, and a coefficient takes less than four bytes. */
  private static final int MCU_BYTES = 6 * HuffmanTable.BLOCK * 4;

  private static final int WINDOW = 1 << 15;
  private static final int NONE = -1;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle BITS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** A damaged MCU may be read beyond the end of the data, which is noticed afterwards. */
  private byte[] bytes = new byte[WINDOW + 2 * MCU_BYTES];

  private final InputStream in;
  private final byte[] raw = new byte[WINDOW];
  private int rawAt;
  private int rawEnd;
  private int end;
  private int marker = NONE;

  ScanData(InputStream in) {
    this.in = in;
  }

  /** At least 57 bits from a position, at the top. */
  public long bitsAt(int position) {
    return (long) BITS.get(bytes, position >>> 3) << (position & 7);
  }

  /**
   * Makes sure that a whole MCU follows a position, or all that comes before the next marker. It
   * returns where that position is now.
   */
  public int prepare(int position) throws IOException, IrregularScan {
    if (position > 8 * end) {
      throw new IrregularScan();
    }
    return marker != NONE || end - (position >>> 3) >= MCU_BYTES ? position : refill(position);
  }

  /**
   * Loads all up to the next marker, which is within so many bytes. Positions then stay as they
   * are, and any thread may read the bits.
   */
  public void loadAll(int mostBytes) throws IOException, IrregularScan {
    bytes = Arrays.copyOf(bytes, Math.max(WINDOW, mostBytes) + 2 * MCU_BYTES);
    refill(0);
    IrregularScan.unless(marker != NONE);
  }

  /** The position after what has been loaded. */
  public int length() {
    return 8 * end;
  }

  private int window() {
    return bytes.length - 2 * MCU_BYTES;
  }

  private int refill(int position) throws IOException, IrregularScan {
    int done = position / 8;
    System.arraycopy(bytes, done, bytes, 0, end - done);
    end -= done;
    while (marker == NONE && end < window()) {
      copyPlainBytes();
      copyOne();
    }
    return position % 8;
  }

  /** Passes the marker that must follow a position, and returns it. Then position 0 is next. */
  int passMarker(int position) throws IOException, IrregularScan {
    int now = prepare(position);
    int passed = marker;
    IrregularScan.unless(passed != NONE && 8 * end - now < 8);
    marker = NONE;
    end = 0;
    return passed;
  }

  /** The body of the segment whose marker has just been passed. */
  ByteBuffer segment() throws IOException, IrregularScan {
    int length = (read() << 8 | read()) - 2;
    IrregularScan.unless(length >= 0);
    ByteBuffer body = ByteBuffer.allocate(length);
    while (body.hasRemaining()) {
      body.put((byte) read());
    }
    return body.flip();
  }

  /** Copies up to the next FF, eight bytes at a time. */
  private void copyPlainBytes() {
    int from = rawAt;
    int to = end;
    int last = Math.min(rawEnd - Long.BYTES, from + window() - to);
    while (from <= last) {
      long word = (long) LONGS.get(raw, from);
      LONGS.set(bytes, to, word);
      int plain = Marker.bytesBeforeFill(word);
      if (plain < Long.BYTES) {
        from += plain;
        break;
      }
      from += Long.BYTES;
      to += Long.BYTES;
    }
    end += from - rawAt;
    rawAt = from;
  }

  private void copyOne() throws IOException, IrregularScan {
    int value = read();
    int after = value == 0xff ? read() : 0;
    if (after == 0) {
      bytes[end++] = (byte) value;
    } else {
      marker = after;
    }
  }

  private int read() throws IOException, IrregularScan {
    if (rawAt == rawEnd) {
      rawAt = 0;
      rawEnd = in.read(raw);
      IrregularScan.unless(rawEnd > 0);
    }
    return raw[rawAt++] & 0xff;
  }
}
