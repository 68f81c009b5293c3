package dev.pixmount.jpg.scan;

import java.util.Arrays;

/**
 * A Huffman table (annex C), as lookups by the next bits of a scan.
 *
 * <p>A lookup gives an entry. Its lowest byte is the length of the code and of the value after it,
 * so that the entry serves as the distance of a shift. The next is the symbol, and the third the
 * number of {@linkplain #coefficients coefficients}.
 */
public final class HuffmanTable {
  /** The coefficients in a block. */
  public static final int BLOCK = 64;

  public static final int LONGEST_CODE = 16;

  /** The class of a table for AC coefficients. */
  static final int AC = 0x10;

  private static final int SHORT_CODE = 11;
  private static final int SIXTEEN_ZEROS = 0xf0;

  private final int classAndSlot;
  private final byte[] symbols;
  private final int[] shortCodes = new int[1 << SHORT_CODE];

  /** For each length, the first code that is too large for it, and what to add for its symbol. */
  private final int[] limits = new int[LONGEST_CODE + 1];

  private final int[] offsets = new int[LONGEST_CODE + 1];

  /** Takes the number of codes of each length, and their symbols in order. */
  HuffmanTable(int classAndSlot, byte[] counts, byte[] symbols) throws IrregularScan {
    this.classAndSlot = classAndSlot;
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
          Arrays.fill(shortCodes, code << spare, (code + 1) << spare, entry(next, length));
        }
      }
      code <<= 1;
    }
  }

  /** The byte that names it in a DHT segment. */
  public int classAndSlot() {
    return classAndSlot;
  }

  public boolean isAc() {
    return classAndSlot >= AC;
  }

  /** The entry of the code that the top bits start with. */
  public int require(long bits) throws IrregularScan {
    int entry = shortCodes[(int) (bits >>> -SHORT_CODE) & (shortCodes.length - 1)];
    return entry != 0 ? entry : requireLong(bits);
  }

  private int requireLong(long bits) throws IrregularScan {
    int entry = decodeLong(bits);
    IrregularScan.unless(entry != 0);
    return entry;
  }

  /** The same, or 0 if they start with no code. */
  public int decode(long bits) {
    int entry = shortCodes[(int) (bits >>> -SHORT_CODE)];
    return entry != 0 ? entry : decodeLong(bits);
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

  /** How many coefficients an AC entry stands for; a whole block if it ends one (figure F.13). */
  public static int coefficients(int entry) {
    return entry >> 16;
  }

  /** The bits of an entry's code and of the value after it. */
  public static int length(int entry) {
    return entry & 0xff;
  }

  public static int symbol(int entry) {
    return entry >> 8 & 0xff;
  }

  /** The bits of the value alone. */
  public static int size(int entry) {
    return entry >> 8 & 15;
  }

  /** The value after the code at the top of the bits. It is negative if it starts with 0 (F.12). */
  public static int value(int entry, long bits) {
    int ones = (1 << size(entry)) - 1;
    int magnitude = (int) (bits >>> -entry) & ones;
    return magnitude - (ones & (2 * magnitude - ones) >> 31);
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
    int symbol = symbols[index] & 0xff;
    int size = symbol & 15;
    int coefficients = size != 0 || symbol == SIXTEEN_ZEROS ? (symbol >> 4) + 1 : BLOCK;
    return coefficients << 16 | symbol << 8 | (length + size);
  }
}
