package dev.pixmount.png;

import static dev.pixmount.png.inflate.Inflation.LENGTH_ORDER;

import dev.pixmount.common.huffman.CodeLengths;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Deflates bytes by Huffman coding alone (RFC 1951, section 3.2.7), several times as fast as zlib
 * does that: it packs four codes into each write.
 */
final class LiteralBlocks {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Each block has a code of its own, for about 130 bytes. */
  private static final int BLOCK_BYTES = 1 << 16;

  /** Four codes and a byte that is not yet full fit a long. */
  private static final int LONGEST_CODE = 14;

  private static final int END_OF_BLOCK = 256;

  private final byte[] in;
  private final byte[] out;
  private int written;
  private long pending;
  private int pendingBits;

  private LiteralBlocks(byte[] in) {
    this.in = in;
    out = new byte[in.length + in.length / 8 + 512];
  }

  /** The result ends on a whole byte. Unless it is the last, other blocks can follow it. */
  static byte[] deflate(byte[] bytes, boolean last) {
    var blocks = new LiteralBlocks(bytes);
    int size = (bytes.length - 1) / ((bytes.length - 1) / BLOCK_BYTES + 1) + 1;
    for (int from = 0; from < bytes.length; from += size) {
      blocks.block(from, Math.min(bytes.length, from + size));
    }
    blocks.put(last ? 1 : 0, 3); // an empty stored block
    blocks.put(0, -blocks.pendingBits & 7);
    blocks.put(0xffff0000L, 32);
    return Arrays.copyOf(blocks.out, blocks.written);
  }

  private void block(int from, int to) {
    int[] lengths = CodeLengths.of(count(from, to), LONGEST_CODE);
    putHeader(lengths);
    int[] codes = codes(lengths);
    int at = from;
    for (; at < to - 3; at += 4) {
      int a = codes[in[at] & 0xff];
      int b = codes[in[at + 1] & 0xff];
      int c = codes[in[at + 2] & 0xff];
      int d = codes[in[at + 3] & 0xff];
      long front = a >>> 16 | (long) (b >>> 16) << a;
      long back = c >>> 16 | (long) (d >>> 16) << c;
      put(front | back << (a + b), (a + b + c + d) & 0xff);
    }
    for (; at < to; at++) {
      put(codes[in[at] & 0xff]);
    }
    put(codes[END_OF_BLOCK]);
  }

  /** Two tallies, so that a run of one byte does not wait for each of its own counts. */
  private long[] count(int from, int to) {
    int[] even = new int[END_OF_BLOCK];
    int[] odd = new int[END_OF_BLOCK];
    for (int at = from; at < to - 1; at += 2) {
      even[in[at] & 0xff]++;
      odd[in[at + 1] & 0xff]++;
    }
    even[in[to - 1] & 0xff] += (to - from) % 2;
    long[] counts = new long[END_OF_BLOCK + 1];
    Arrays.setAll(counts, symbol -> symbol == END_OF_BLOCK ? 1 : even[symbol] + odd[symbol]);
    return counts;
  }

  /** It has no length codes, and one distance code that is unused. */
  private void putHeader(int[] literalLengths) {
    int[] lengths = Arrays.copyOf(literalLengths, literalLengths.length + 1);
    long[] counts = new long[LENGTH_ORDER.size()];
    for (int length : lengths) {
      counts[length]++;
    }
    int[] ofLengths = CodeLengths.of(counts, 7);
    put(2 << 1, 3 + 5 + 5);
    put(LENGTH_ORDER.size() - 4, 4);
    for (int length : LENGTH_ORDER) {
      put(ofLengths[length], 3);
    }
    int[] codes = codes(ofLengths);
    for (int length : lengths) {
      put(codes[length]);
    }
  }

  /** Each symbol's bits in the order of the stream, shifted left by 16, plus their number. */
  private static int[] codes(int[] lengths) {
    int[] next = new int[LONGEST_CODE + 2];
    for (int length : lengths) {
      next[length + 1] += length > 0 ? 2 : 0;
    }
    for (int length = 1; length < next.length; length++) {
      next[length] += 2 * next[length - 1];
    }
    int[] codes = new int[lengths.length];
    for (int symbol = 0; symbol < codes.length; symbol++) {
      int length = lengths[symbol];
      codes[symbol] = length == 0 ? 0 : Integer.reverse(next[length]++) >>> -length << 16 | length;
    }
    return codes;
  }

  private void put(int code) {
    put(code >>> 16, code & 0xff);
  }

  private void put(long bits, int count) {
    long all = pending | bits << pendingBits;
    int total = pendingBits + count;
    LONGS.set(out, written, all);
    written += total >>> 3;
    pending = all >>> (total & ~7);
    pendingBits = total & 7;
  }
}
