package dev.pixmount.png.inflate;

import static dev.pixmount.png.inflate.HuffmanTable.COPY;
import static dev.pixmount.png.inflate.HuffmanTable.END_OF_BLOCK;
import static dev.pixmount.png.inflate.HuffmanTable.LITERALS;
import static dev.pixmount.png.inflate.HuffmanTable.MASK;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;

/**
 * Inflates one raw stream, faster than the zlib behind {@code Inflater}: it reads eight bytes at a
 * time, finds two literals in one look, and copies in words. It asks for more input only when it
 * cannot go on without, and gives all that comes before a fault before it reports that.
 */
public final class Inflation {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int HISTORY = 1 << 15;
  private static final int BLOCK = 1 << 17;

  /** What one round of the quick loop may write: literals, the longest copy, and words to spare. */
  private static final int OVERSHOOT = 320;

  /** The order in which a block's header gives the code for its code lengths. */
  public static final List<Integer> LENGTH_ORDER =
      List.of(16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15);

  private final Feed feed;
  private final byte[] input = new byte[1 << 15];
  private final byte[] window = new byte[HISTORY + BLOCK + OVERSHOOT];
  private final HuffmanTable literals = new HuffmanTable(HuffmanTable.LITERAL_SYMBOLS);
  private final HuffmanTable distances = new HuffmanTable(HuffmanTable.DISTANCE_SYMBOLS);
  private int inputAt;
  private int inputEnd;
  private long bits;
  private int bitCount;
  private int written;
  private int given;
  private boolean inCodedBlock;
  private boolean hasFixedCodes;
  private boolean inLastBlock;
  private int storedLeft;

  public Inflation(Feed feed) {
    this.feed = feed;
  }

  /** Gives up to so many bytes, and at least one unless the stream has ended. */
  public int read(byte[] out, int offset, int length) throws IOException, DataFormatException {
    while (given == written && (inCodedBlock || storedLeft > 0 || !inLastBlock)) {
      advance();
    }
    int count = Math.min(length, written - given);
    System.arraycopy(window, given, out, offset, count);
    given += count;
    return count;
  }

  private void advance() throws IOException, DataFormatException {
    if (written >= HISTORY + BLOCK) {
      System.arraycopy(window, written - HISTORY, window, 0, HISTORY);
      written = HISTORY;
      given = HISTORY;
    }
    if (storedLeft > 0) {
      copyStored();
    } else if (!inCodedBlock) {
      startBlock();
    } else {
      decodeQuickly();
      if (given == written) {
        decodeOne();
      }
    }
  }

  /** Goes on while input and room are ample, and stops before anything unusual. */
  private void decodeQuickly() {
    int[] table = literals.entries();
    int[] farTable = distances.entries();
    byte[] in = input;
    byte[] out = window;
    long next = bits;
    int count = bitCount;
    int from = inputAt;
    int to = written;
    for (int end = inputEnd - 2 * Long.BYTES; from <= end && to < HISTORY + BLOCK; ) {
      next |= (long) LONGS.get(in, from) << count;
      from += (63 - count) >>> 3;
      count |= 56;
      int entry = table[(int) next & MASK];
      if ((entry & LITERALS) != 0) {
        int looks = 0;
        do {
          SHORTS.set(out, to, (short) (entry >>> 16));
          to += entry >>> 12 & 3;
          next >>>= entry;
          count -= entry & 0xff;
          entry = table[(int) next & MASK];
        } while (++looks < 4 && (entry & LITERALS) != 0);
        next |= (long) LONGS.get(in, from) << count;
        from += (63 - count) >>> 3;
        count |= 56;
        if ((entry & LITERALS) != 0) {
          continue;
        }
      }
      entry = entry == 0 ? literals.find(next) : entry;
      if ((entry & COPY) != 0) {
        long rest = next >>> entry;
        int far = farTable[(int) rest & MASK];
        far = far == 0 ? distances.find(rest) : far;
        int distance = HuffmanTable.value(far, rest);
        if ((far & COPY) == 0 || distance > to) {
          break;
        }
        to = copy(out, to, distance, HuffmanTable.value(entry, next));
        next = rest >>> far;
        count -= (entry + far) & 0xff;
      } else if ((entry & LITERALS) != 0) {
        out[to++] = (byte) (entry >>> 16);
        next >>>= entry;
        count -= entry & 0xff;
      } else {
        break;
      }
    }
    bits = next & ~(-1L << count);
    bitCount = count;
    inputAt = from;
    written = to;
  }

  /** Repeats earlier bytes, and returns where they end. It may write up to a word beyond. */
  private static int copy(byte[] out, int start, int distance, int length) {
    long word = (long) LONGS.get(out, start - distance);
    if (distance >= Long.BYTES) {
      LONGS.set(out, start, word);
      for (int to = start + Long.BYTES; to < start + length; to += Long.BYTES) {
        LONGS.set(out, to, (long) LONGS.get(out, to - distance));
      }
    } else {
      repeat(out, start, word & ~(-1L << (8 * distance)), distance, length);
    }
    return start + length;
  }

  private static void repeat(byte[] out, int start, long pattern, int period, int length) {
    long word = pattern;
    for (int filled = period; filled < Long.BYTES; filled *= 2) {
      word |= word << (8 * filled);
    }
    int step = Long.BYTES / period * period;
    for (int to = start; to < start + length; to += step) {
      LONGS.set(out, to, word);
    }
  }

  private void decodeOne() throws IOException, DataFormatException {
    int entry = takeCode(literals);
    if ((entry & LITERALS) != 0) {
      window[written++] = (byte) (entry >>> 16);
    } else if ((entry & END_OF_BLOCK) != 0) {
      inCodedBlock = false;
    } else {
      int length = takeValue(entry);
      int distance = takeValue(takeCode(distances));
      if (distance > written) {
        throw new DataFormatException("a copy reaches back before the start");
      }
      written = copy(window, written, distance, length);
    }
  }

  private void copyStored() throws IOException {
    window[written++] = (byte) take(8);
    int count =
        bitCount > 0
            ? 0
            : Math.min(storedLeft - 1, Math.min(inputEnd - inputAt, HISTORY + BLOCK - written));
    System.arraycopy(input, inputAt, window, written, count);
    inputAt += count;
    written += count;
    storedLeft -= count + 1;
  }

  /** Section 3.2.3. */
  private void startBlock() throws IOException, DataFormatException {
    inLastBlock = take(1) == 1;
    int type = take(2);
    switch (type) {
      case 0 -> {
        take(bitCount % 8);
        storedLeft = take(16);
        if (storedLeft + take(16) != 0xffff) {
          throw new DataFormatException("a stored block has no valid length");
        }
      }
      case 1 -> useFixedCodes();
      case 2 -> readCodes();
      default -> throw new DataFormatException("a block is of an unknown type");
    }
    inCodedBlock = type != 0;
  }

  /** Section 3.2.6. */
  private void useFixedCodes() throws DataFormatException {
    if (!hasFixedCodes) {
      byte[] lengths = new byte[288 + 32];
      Arrays.fill(lengths, (byte) 8);
      Arrays.fill(lengths, 144, 256, (byte) 9);
      Arrays.fill(lengths, 256, 280, (byte) 7);
      Arrays.fill(lengths, 288, lengths.length, (byte) 5);
      literals.build(lengths, 0, 288);
      distances.build(lengths, 288, 32);
      hasFixedCodes = true;
    }
  }

  /** Section 3.2.7. The code for the code lengths borrows the table of the literals. */
  private void readCodes() throws IOException, DataFormatException {
    hasFixedCodes = false;
    int literalCount = 257 + take(5);
    byte[] lengths = new byte[literalCount + 1 + take(5)];
    byte[] ofLengths = new byte[LENGTH_ORDER.size()];
    for (int i = 0, count = 4 + take(4); i < count; i++) {
      ofLengths[LENGTH_ORDER.get(i)] = (byte) take(3);
    }
    literals.build(ofLengths, 0, ofLengths.length);
    for (int at = 0; at < lengths.length; ) {
      int symbol = takeCode(literals) >>> 16 & 0xff;
      int run =
          symbol < 16 ? 1 : symbol == 16 ? 3 + take(2) : symbol == 17 ? 3 + take(3) : 11 + take(7);
      if (at + run > lengths.length || (symbol == 16 && at == 0)) {
        throw new DataFormatException("a run of code lengths does not fit");
      }
      Arrays.fill(
          lengths,
          at,
          at + run,
          symbol == 16 ? lengths[at - 1] : (byte) (symbol < 16 ? symbol : 0));
      at += run;
    }
    literals.build(lengths, 0, literalCount);
    distances.build(lengths, literalCount, lengths.length - literalCount);
  }

  /**
   * Bits that have not been read count as zeros, so a code is sure once it lies within those that
   * have.
   */
  private int takeCode(HuffmanTable table) throws IOException, DataFormatException {
    int entry = table.find(bits);
    while (entry == 0
        ? bitCount < HuffmanTable.MAX_LENGTH
        : bitCount < HuffmanTable.codeLength(entry)) {
      pullByte();
      entry = table.find(bits);
    }
    if ((entry & (LITERALS | COPY | END_OF_BLOCK)) == 0) {
      throw new DataFormatException("a code stands for nothing");
    }
    take(HuffmanTable.codeLength(entry));
    return entry;
  }

  private int takeValue(int entry) throws IOException {
    return (entry >>> 16) + take((entry & 0xff) - HuffmanTable.codeLength(entry));
  }

  private int take(int count) throws IOException {
    while (bitCount < count) {
      pullByte();
    }
    int value = (int) bits & ~(-1 << count);
    bits >>>= count;
    bitCount -= count;
    return value;
  }

  private void pullByte() throws IOException {
    if (inputAt == inputEnd) {
      inputEnd = feed.fill(input);
      inputAt = 0;
    }
    bits |= (input[inputAt++] & 0xffL) << bitCount;
    bitCount += 8;
  }

  /** Where the deflated bytes come from. */
  public interface Feed {
    /** Puts at least one byte at the start of a buffer and returns how many, or throws. */
    int fill(byte[] buffer) throws IOException;
  }
}
