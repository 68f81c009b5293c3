package dev.pixmount.gif;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Expands one image's LZW codes into palette indexes (appendix F).
 *
 * <p>Every string in the table has appeared in the output before, so an entry is just a place and a
 * length there, and a code is copied eight bytes at a time. The one-byte strings lie ahead of the
 * output, which spares them a branch of their own.
 */
final class LzwDecoder {
  static final int MAX_BITS = 12;
  static final int MAX_CODES = 1 << MAX_BITS;

  /** Where the indexes start in {@link #output()}. */
  static final int START = MAX_CODES / 2;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Input input;
  private final int[] places = new int[MAX_CODES + 1];
  private final int[] lengths = new int[MAX_CODES + 1];
  private byte[] codes = new byte[1 << 14];
  private byte[] output = {};

  LzwDecoder(Input input) {
    this.input = input;
  }

  /** Decodes up to a number of pixels, and returns how many there were. */
  int decode(SubBlockReader data, int codeSize, long pixels) throws IOException {
    int length = gather(data);
    if (pixels == 0) {
      return 0;
    }
    if (codeSize < 1 || codeSize >= MAX_BITS) {
      input.tolerate(
          ImageException.malformed("the GIF has the impossible LZW code size " + codeSize));
      return 0;
    }
    long room = START + pixels + MAX_CODES + Long.BYTES;
    if (output.length < room) {
      output = input.allocate(room);
    }
    for (int code = 0; code < 1 << codeSize; code++) {
      output[code] = (byte) code;
      places[code] = code;
      lengths[code] = 1;
    }
    return (int) Math.min(pixels, expand(8L * length, codeSize, START + (int) pixels) - START);
  }

  byte[] output() {
    return output;
  }

  private int gather(SubBlockReader data) throws IOException {
    int length = 0;
    try {
      int count;
      do {
        if (codes.length - length < SubBlockReader.MAX_LENGTH + Long.BYTES) {
          byte[] larger = input.allocate(2L * codes.length);
          System.arraycopy(codes, 0, larger, 0, length);
          codes = larger;
        }
        count = data.next(codes, length);
        length += count;
      } while (count > 0);
    } catch (ImageException fault) {
      if (fault.kind() != Kind.TRUNCATED) {
        throw fault;
      }
      input.tolerate(fault);
    }
    return length;
  }

  private int expand(long bitCount, int codeSize, int end) throws IOException {
    byte[] in = codes;
    byte[] out = output;
    int clear = 1 << codeSize;
    int bits = codeSize + 1;
    // The last entry in the table. It is made one code early: its final byte is whatever comes
    // next.
    int last = clear + 1;
    int at = START;
    for (long bit = 0; at < end && bit + bits <= bitCount; ) {
      int code = (int) ((long) LONGS.get(in, (int) (bit >> 3)) >>> (bit & 7)) & ((1 << bits) - 1);
      bit += bits;
      if (code == clear) {
        input.checkpoint();
        bits = codeSize + 1;
        last = clear + 1;
        continue;
      }
      if (code == clear + 1) {
        break;
      }
      if (code > last) {
        input.tolerate(
            ImageException.malformed("the GIF's image data has a code that is not in its table"));
        break;
      }
      int from = places[code];
      int length = lengths[code];
      LONGS.set(out, at, (long) LONGS.get(out, from));
      for (int i = Long.BYTES; i < length; i += Long.BYTES) {
        LONGS.set(out, at + i, (long) LONGS.get(out, from + i));
      }
      if (code == last) {
        out[at + length - 1] = out[from];
      }
      if (last < MAX_CODES) {
        places[++last] = at;
        lengths[last] = length + 1;
        if (last >> bits != 0 && bits < MAX_BITS) {
          bits++;
        }
      }
      at += length;
    }
    return at;
  }
}
