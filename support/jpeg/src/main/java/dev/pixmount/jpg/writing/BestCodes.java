package dev.pixmount.jpg.writing;

import static dev.pixmount.jpg.scan.HuffmanTable.LONGEST_CODE;

import dev.pixmount.common.huffman.CodeLengths;
import java.io.ByteArrayOutputStream;

/** One Huffman table to be. It is told how often each symbol occurs, and then chooses codes. */
final class BestCodes {
  static final int SYMBOLS = 256;

  private final int classAndSlot;

  /** One more symbol, the rarest, takes the code of all ones, which no other may have. */
  private final long[] frequencies = new long[SYMBOLS + 1];

  private final long[] replacements = new long[SYMBOLS];

  BestCodes(int classAndSlot) {
    this.classAndSlot = classAndSlot;
    frequencies[SYMBOLS] = 1;
  }

  void add(int symbol, int count) {
    frequencies[symbol] += count;
  }

  /** Chooses the codes, and returns the table as a DHT segment has it. */
  byte[] choose() {
    int[] lengths = CodeLengths.of(frequencies, LONGEST_CODE);
    var table = new ByteArrayOutputStream();
    var symbols = new ByteArrayOutputStream();
    table.write(classAndSlot);
    for (int length = 1, code = 0; length <= LONGEST_CODE; length++, code <<= 1) {
      int before = symbols.size();
      for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        if (lengths[symbol] == length) {
          int size = symbol & 15;
          symbols.write(symbol);
          replacements[symbol] = (long) code++ << size << 16 | size << 8 | (length + size);
        }
      }
      table.write(symbols.size() - before);
    }
    table.writeBytes(symbols.toByteArray());
    return table.toByteArray();
  }

  /** A symbol's code, as a {@linkplain CodeMap replacement}. */
  long replacement(int symbol) {
    return replacements[symbol];
  }
}
