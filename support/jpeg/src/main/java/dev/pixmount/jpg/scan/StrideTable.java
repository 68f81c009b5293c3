package dev.pixmount.jpg.scan;

import static dev.pixmount.jpg.scan.HuffmanTable.BLOCK;

/**
 * Passes over AC coefficients without decoding their values. One lookup takes all the codes in the
 * next twelve bits, which is called a stride here.
 */
public final class StrideTable {
  /** With more, the table would not stay in the processor's first cache. */
  public static final int BITS = 12;

  /** Added to the coefficients of a stride that ends its block. */
  private static final int END = 128;

  private final HuffmanTable ac;

  /**
   * The coefficients that each stride covers, shifted left by 8, plus its bits. Where the first
   * code is too long to tell, the stride covers a whole block.
   */
  private final char[] strides = new char[1 << BITS];

  public StrideTable(HuffmanTable ac) {
    this.ac = ac;
    for (int next = 0; next < strides.length; next++) {
      strides[next] = (char) stride((long) next << -BITS);
    }
  }

  /** The table itself. */
  public char[] strides() {
    return strides;
  }

  /**
   * Gives the position after a block, from that of its first AC coefficient.
   *
   * @param ahead at least 16 bits from that position, so that the first lookup waits for no load
   */
  public int skip(ScanData data, int position, long ahead) throws IrregularScan {
    char[] table = strides;
    long bits = ahead;
    int at = position;
    int next = 1;
    while (next < BLOCK) {
      int stride = table[(int) (bits >>> -BITS) & (table.length - 1)];
      int reached = next + (stride >> 8);
      if (reached < BLOCK) {
        next = reached;
        bits = data.bitsAt(at) << stride;
        at += stride & 0xff;
      } else if ((reached & -BLOCK) == END) {
        return at + (stride & 0xff);
      } else { // a long code, or a stride that may run into the next block
        int entry = ac.require(bits);
        next += HuffmanTable.coefficients(entry);
        at += HuffmanTable.length(entry);
        bits = data.bitsAt(at);
      }
    }
    return at;
  }

  private int stride(long bits) {
    int used = 0;
    int passed = 0;
    while (used < BITS) {
      int entry = ac.decode(bits << used);
      int count = HuffmanTable.coefficients(entry) % BLOCK;
      if (entry == 0
          || used + HuffmanTable.length(entry) - HuffmanTable.size(entry) > BITS
          || passed + count >= BLOCK) {
        break;
      }
      used += HuffmanTable.length(entry);
      passed += count;
      if (count == 0) {
        return (passed + END) << 8 | used;
      }
    }
    return used == 0 ? BLOCK << 8 : passed << 8 | used;
  }
}
