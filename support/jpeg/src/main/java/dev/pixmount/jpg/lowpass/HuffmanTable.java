package dev.pixmount.jpg.lowpass;

import java.util.Arrays;

/** A Huffman table (annex C), as lookups by the next bits of a scan. */
final class HuffmanTable {

  /** The coefficients in a block. */
  static final int BLOCK = 64;

  private static final int LONGEST_CODE = 16;
  private static final int SHORT_CODE = 10;
  private static final int SIXTEEN_ZEROS = 0xf0;

  private final byte[] symbols;
  private final char[] shortCodes = new char[1 << SHORT_CODE];

  /** For each length, the first code that is too large for it, and what to add for its symbol. */
  private final int[] limits = new int[LONGEST_CODE + 1];

  private final int[] offsets = new int[LONGEST_CODE + 1];

  /** Takes the number of codes of each length, and their symbols in order. */
  HuffmanTable(byte[] counts, byte[] symbols) throws IrregularScan {
    this.symbols = symbols;
    int code = 0;
    int next = 0;
    for (int length = 1; length <= LONGEST_CODE; length++) {
      offsets[length] = next - code;
      limits[length] = code + (counts[length - 1] & 0xff);
      IrregularScan.unless(limits[length] < 1 << length); // no code may be all ones
      for (; code < limits[length]; code++, next++) {
        int spare = SHORT_CODE - length;
        if (spare >= 0) {
          Arrays.fill(shortCodes, code << spare, (code + 1) << spare, (char) entry(next, length));
        }
      }
      code <<= 1;
    }
  }

  /**
   * The entry of the code that the top bits start with: its symbol, shifted left by 8, plus its
   * length. It is 0 if they start with no code.
   */
  int decode(long bits) {
    int entry = shortCodes[(int) (bits >>> -SHORT_CODE) & (shortCodes.length - 1)];
    return entry != 0 ? entry : decodeLong(bits);
  }

  /** The same, where there must be a code. */
  int require(long bits) throws IrregularScan {
    int entry = decode(bits);
    IrregularScan.unless(entry != 0);
    return entry;
  }

  /** Whether every symbol is the size of a DC difference, and nothing else. */
  boolean suitsDc() {
    for (byte symbol : symbols) {
      if ((symbol & 0xf0) != 0) {
        return false;
      }
    }
    return true;
  }

  /** How many coefficients an AC entry stands for, or 0 if it ends the block (figure F.13). */
  static int coefficients(int entry) {
    return size(entry) != 0 || entry >> 8 == SIXTEEN_ZEROS ? (entry >> 12) + 1 : 0;
  }

  /** The bits of an entry's code and of the value after it. */
  static int length(int entry) {
    return (entry & 0xff) + size(entry);
  }

  /** The value after the code at the top of the bits. It is negative if it starts with 0 (F.12). */
  static int value(int entry, long bits) {
    long after = bits << (entry & 0xff);
    int magnitude = (int) (after >>> 1 >>> (63 - size(entry)));
    return magnitude - ((int) (~after >> 63) & ((1 << size(entry)) - 1));
  }

  private static int size(int entry) {
    return entry >> 8 & 15;
  }

  private int decodeLong(long bits) {
    for (int length = SHORT_CODE + 1; length <= LONGEST_CODE; length++) {
      int code = (int) (bits >>> -length);
      if (code < limits[length]) {
        return entry(code + offsets[length], length);
      }
    }
    return 0;
  }

  private int entry(int index, int length) {
    return (symbols[index] & 0xff) << 8 | length;
  }
}
