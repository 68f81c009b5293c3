package dev.pixmount.jpg.writing;

import static dev.pixmount.jpg.scan.HuffmanTable.BLOCK;
import static dev.pixmount.jpg.writing.BestCodes.SYMBOLS;

import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.StrideTable;

/**
 * Reads the codes of one table as {@link Steps}, and finds what to replace each step with. A step
 * is a single code or a {@linkplain StrideTable stride}.
 *
 * <p>From its lowest bit up, a replacement has 8 bits for its length, 8 for the size of its last
 * value, and then the new bits, with zeros in place of that value.
 */
final class CodeMap {
  /** How many numbers the steps of a table take. */
  static final int NUMBERS = SYMBOLS + (1 << StrideTable.BITS);

  private final HuffmanTable old;
  private final int firstSymbol;
  private final int firstStride;

  /** None for a table of DC codes. */
  private final char[] strides;

  CodeMap(HuffmanTable old, int firstNumber) {
    this.old = old;
    firstSymbol = firstNumber;
    firstStride = firstNumber + SYMBOLS;
    strides = old.isAc() ? new StrideTable(old).strides() : new char[0];
  }

  /** Reads the code at a position, and gives the position after its value. */
  int readDc(ScanData data, int position, Steps into) throws IrregularScan {
    long bits = data.bitsAt(position);
    int entry = old.require(bits);
    into.add(firstSymbol + HuffmanTable.symbol(entry), bits >>> -entry);
    return position + HuffmanTable.length(entry);
  }

  /** The same for all of a block's AC codes. */
  int readAc(ScanData data, int position, Steps into) throws IrregularScan {
    long bits = data.bitsAt(position);
    int at = position;
    for (int next = 1; next < BLOCK; ) {
      int index = (int) (bits >>> -StrideTable.BITS);
      int step = strides[index];
      int reached = next + (step >> 8);
      if ((reached & BLOCK) == 0) {
        into.add(firstStride + index, bits >>> -step);
        next = reached;
      } else { // a long code, or a stride that may run into the next block
        step = old.require(bits);
        into.add(firstSymbol + HuffmanTable.symbol(step), bits >>> -step);
        next += HuffmanTable.coefficients(step);
      }
      bits = data.bitsAt(at) << step;
      at += step & 0xff;
    }
    return at;
  }

  /** Adds the codes in each stride to the counts of the single ones. */
  void countSymbols(int[] counts) {
    for (int index = 0; index < strides.length; index++) {
      long bits = (long) index << -StrideTable.BITS;
      for (int used = 0; counts[firstStride + index] > 0 && used < (strides[index] & 0xff); ) {
        int entry = old.decode(bits << used);
        counts[firstSymbol + HuffmanTable.symbol(entry)] += counts[firstStride + index];
        used += HuffmanTable.length(entry);
      }
    }
  }

  void addTo(BestCodes codes, int[] counts) {
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      codes.add(symbol, counts[firstSymbol + symbol]);
    }
  }

  /**
   * Fills in the replacements. A stride that has grown too long is read as single codes from now
   * on.
   *
   * @return whether none has, so that the steps which have been read still hold
   */
  boolean replace(BestCodes codes, int[] counts, long[] replacements) {
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      replacements[firstSymbol + symbol] = codes.replacement(symbol);
    }
    boolean allFit = true;
    for (int index = 0; index < strides.length; index++) {
      if (counts[firstStride + index] > 0 && !replaceStride(index, replacements)) {
        strides[index] = BLOCK << 8;
        allFit = false;
      }
    }
    return allFit;
  }

  private boolean replaceStride(int index, long[] replacements) {
    long bits = (long) index << -StrideTable.BITS;
    long joined = 0;
    int length = 0;
    int size = 0;
    for (int used = 0; used < (strides[index] & 0xff); ) {
      int entry = old.decode(bits << used);
      long single = replacements[firstSymbol + HuffmanTable.symbol(entry)];
      joined = (joined | (bits >>> -used & ~(-1L << size))) << single | single >>> 16;
      length += (int) single & 0xff;
      size = HuffmanTable.size(entry);
      used += HuffmanTable.length(entry);
    }
    replacements[firstStride + index] = joined << 16 | size << 8 | length;
    return length <= ScanWriter.MAX_BITS;
  }
}
