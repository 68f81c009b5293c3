package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.lowpass.HuffmanTable.BLOCK;

/**
 * Passes over AC coefficients without decoding their values. One lookup takes all the codes in the
 * next twelve bits, which is called a stride here. This is where a thumbnail's time goes.
 */
final class StrideTable {
  /** With more, the table would not stay in the processor's first cache. */
  private static final int BITS = 12;

  /** Added to the coefficients of a stride that ends its block. */
  private static final int END = 128;

  private final HuffmanTable ac;

  /**
   * The coefficients that each stride covers, shifted left by 8, plus its bits. Where the first
   * code is too long to tell, the stride covers a whole block.
   */
  private final char[] strides = new char[1 << BITS];

  StrideTable(HuffmanTable ac) {
    this.ac = ac;
    for (int next = 0; next < strides.length; next++) {
      strides[next] = (char) stride((long) next << -BITS);
    }
  }

  /**
   * Gives the position after a block, from that of its coefficient {@code first}.
   *
   * @param ahead at least 16 bits from that position, so that the first lookup waits for no load
   */
  int skip(ScanData data, int position, long ahead, int first) throws IrregularScan {
    char[] table = strides;
    long bits = ahead;
    int at = position;
    int next = first;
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
        int count = HuffmanTable.coefficients(entry);
        next += count == 0 ? BLOCK : count;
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
      int count = HuffmanTable.coefficients(entry);
      if (entry == 0 || used + (entry & 0xff) > BITS || passed + count >= BLOCK) {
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
