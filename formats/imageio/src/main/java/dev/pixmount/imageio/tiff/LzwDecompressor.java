package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * LZW (TIFF 6.0, section 13), and its old style, which packs codes from the lowest bit on and
 * widens them one code later.
 *
 * <p>It expands a run at a time: the codes up to the next clear code. Every string in the table has
 * appeared in the run's output, so an entry is a place and a length there, and a code is copied
 * eight bytes at a time. The one-byte strings lie ahead of the output, and need no branch.
 */
final class LzwDecompressor implements Decompressor {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int MIN_BITS = 9;
  private static final int MAX_BITS = 12;
  private static final int CODES = 1 << MAX_BITS;

  /** Writers of the old style may be so many codes late in clearing the table. */
  private static final int OLD_OVERRUN = 1024;

  /** More than the codes of any run take. */
  private static final int RUN_BYTES = 2 * (CODES + OLD_OVERRUN);

  /** Where a run's output starts. */
  private static final int START = 256;

  private static final VarHandle BIG =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final Grid grid;
  private final PieceData data;
  private final Input input;
  private final int[] places = new int[CODES + OLD_OVERRUN + 2];
  private final char[] lengths = new char[places.length];
  private byte[] output = new byte[1 << 15];
  private int current = -1;
  private boolean old;

  /** The next bit in the data's buffer, and the bytes that it holds. */
  private int bit;

  private int filled;

  /** The last entry in the table. It is made one code early: its final byte is what comes next. */
  private int last;

  /**
   * How far the table has got in the piece's earlier runs. A code below this that is not in the
   * table is tolerated, and stands for the last entry.
   */
  private int reached;

  /** The part of the output that has not been handed on. */
  private int taken;

  private int made;

  /** Why the piece gives no more than that. It is no fault unless more is wanted. */
  private @Nullable Stop stop;

  LzwDecompressor(Grid grid, PieceData data, Input input) {
    this.grid = grid;
    this.data = data;
    this.input = input;
    for (int code = 0; code < CLEAR; code++) {
      output[code] = (byte) code;
      places[code] = code;
      lengths[code] = 1;
    }
  }

  @Override
  public boolean resumes() {
    return true;
  }

  @Override
  public void decode(int piece, int plane, int rows, byte[] target) throws IOException {
    if (piece != current) {
      open(piece);
    }
    int wanted = (int) (rows * grid.rowBytes(plane));
    for (int at = 0; at < wanted; ) {
      if (taken == made) {
        expand(wanted - at);
      }
      int count = Math.min(made - taken, wanted - at);
      System.arraycopy(output, taken, target, at, count);
      taken += count;
      at += count;
    }
  }

  @Override
  public void close() {}

  /** The first code clears the table, which tells the two styles apart. */
  private void open(int piece) throws IOException {
    current = piece;
    data.open(piece);
    filled = data.fill(0);
    old = data.buffer[0] == 0 && (data.buffer[1] & 1) == 1;
    int first = filled < 2 ? END : code(data.buffer, 0, MIN_BITS, old);
    stop = first == CLEAR ? null : first == END ? Stop.ENDED : Stop.CORRUPT;
    bit = MIN_BITS;
    last = END;
    reached = END;
    taken = START;
    made = START;
  }

  /** Expands codes of one width, but no more than give the wanted bytes. */
  private void expand(int wanted) throws IOException {
    if (stop != null) {
      throw stop == Stop.ENDED ? PieceData.tooShort() : PieceData.corrupt();
    }
    if (last == END) {
      startRun();
    }
    // A string is shorter than the table is long.
    int room = output.length - places.length - Long.BYTES;
    if (made >= room) {
      grow();
      return;
    }
    int late = old ? 0 : 1;
    int bits = Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(last + late));
    int widensAt = bits < MAX_BITS ? (1 << bits) - late : CODES + (old ? OLD_OVERRUN : 0);
    int codes = Math.min(widensAt - last, (8 * filled - bit) / bits);
    if (codes > 0) {
      copyStrings(bits, last + codes, made + Math.min(room - made, wanted));
    } else if (8 * filled - bit < bits) {
      stop = Stop.ENDED;
    } else {
      endRun(code(data.buffer, bit, bits, old), bits);
    }
  }

  private void startRun() throws IOException {
    taken = START;
    made = START;
    int kept = filled - (bit >> 3);
    if (kept < RUN_BYTES && data.hasMore()) {
      System.arraycopy(data.buffer, bit >> 3, data.buffer, 0, kept);
      filled = data.fill(kept);
      bit &= 7;
    }
  }

  /** A run of one colour has some 8 MB. */
  private void grow() throws ImageException {
    byte[] larger = input.allocate(2L * output.length);
    System.arraycopy(output, 0, larger, 0, made);
    output = larger;
  }

  /** This is the hot loop. It goes on until the table or the output reaches a bound. */
  private void copyStrings(int bits, int lastBound, int outputBound) {
    byte[] in = data.buffer;
    byte[] out = output;
    int[] from = places;
    char[] sizes = lengths;
    boolean lowFirst = old;
    int next = bit;
    int entry = last;
    int at = made;
    for (; entry < lastBound && at < outputBound; entry++, next += bits) {
      int code = code(in, next, bits, lowFirst);
      int length = sizes[code];
      if (code > entry || length == 0) {
        if (code <= END || code >= reached || entry == END) {
          bit = next;
          last = entry;
          made = at;
          endRun(code, bits);
          return;
        }
        input.warn("the LZW data in the TIFF is damaged");
        code = entry;
        length = sizes[code];
      }
      int place = from[code];
      Words.set(out, at, Words.get(out, place));
      for (int i = Long.BYTES; i < length; i += Long.BYTES) {
        Words.set(out, at + i, Words.get(out, place + i));
      }
      if (code == entry) {
        out[at + length - 1] = out[place];
      }
      from[entry + 1] = at;
      sizes[entry + 1] = (char) (length + 1);
      at += length;
    }
    bit = next;
    last = entry;
    made = at;
  }

  /** Takes a code that adds no string to the table. */
  private void endRun(int code, int bits) {
    bit += bits;
    reached = Math.max(reached, last);
    last = END;
    stop = code == CLEAR ? null : code == END ? Stop.ENDED : Stop.CORRUPT;
  }

  private static int code(byte[] in, int at, int bits, boolean lowFirst) {
    int word = (int) BIG.get(in, at >> 3);
    return lowFirst
        ? Integer.reverseBytes(word) >>> (at & 7) & ((1 << bits) - 1)
        : word << (at & 7) >>> -bits;
  }

  private enum Stop {
    ENDED,
    CORRUPT
  }
}
