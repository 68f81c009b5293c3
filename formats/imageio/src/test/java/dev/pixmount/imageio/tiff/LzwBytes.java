package dev.pixmount.imageio.tiff;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;

/** Writes TIFF's LZW, in the usual style or the old one. */
final class LzwBytes {
  static final int CLEAR = 256;
  static final int END = 257;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final boolean old;
  private int pending;
  private int pendingBits;

  /** The code that the next string gets. */
  private int next = END + 1;

  LzwBytes(boolean old) {
    this.old = old;
  }

  /** Compresses some bytes, and clears the table when it has so many codes. */
  static byte[] compress(byte[] data, boolean old, int tableSize) {
    var codes = new LzwBytes(old).put(CLEAR);
    Map<Integer, Integer> table = new HashMap<>();
    int string = data[0] & 0xff;
    for (int i = 1; i < data.length; i++) {
      int longer = string << 8 | (data[i] & 0xff);
      if (table.containsKey(longer)) {
        string = table.get(longer);
        continue;
      }
      if (codes.next < 4096) {
        table.put(longer, codes.next);
      }
      codes.put(string);
      string = data[i] & 0xff;
      if (codes.next == tableSize) {
        codes.put(CLEAR);
        table.clear();
      }
    }
    return codes.put(string, END).end();
  }

  LzwBytes put(int... codes) {
    for (int code : codes) {
      int bits = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next - (old ? 1 : 0)));
      for (int i = 0; i < bits; i++) {
        putBit(code >> (old ? i : bits - 1 - i) & 1);
      }
      next = code == CLEAR ? END + 1 : next + 1;
    }
    return this;
  }

  byte[] end() {
    while (pendingBits > 0) {
      putBit(0);
    }
    return out.toByteArray();
  }

  private void putBit(int bit) {
    pending |= bit << (old ? pendingBits : 7 - pendingBits);
    if (++pendingBits == 8) {
      out.write(pending);
      pending = 0;
      pendingBits = 0;
    }
  }
}
