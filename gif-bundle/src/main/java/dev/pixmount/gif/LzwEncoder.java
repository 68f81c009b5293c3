package dev.pixmount.gif;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Packs one image's indexes into LZW codes and sub-blocks (appendix F). */
final class LzwEncoder {
  private static final int SLOT_BITS = 15;

  private final OutputStream out;
  private final int codeSize;

  /** A hash table whose entries are a string's prefix code, its last index and its own code. */
  private final int[] table = new int[1 << SLOT_BITS];

  private final byte[] block = new byte[1 + SubBlockReader.MAX_LENGTH + Integer.BYTES];
  private int blockLength;
  private long pending;
  private int pendingBits;

  LzwEncoder(OutputStream out, int codeSize) {
    this.out = out;
    this.codeSize = codeSize;
  }

  void encode(byte[] indexes) throws IOException {
    out.write(codeSize);
    int clear = 1 << codeSize;
    int bits = codeSize + 1;
    int next = clear + 2;
    emit(clear, bits);
    int prefix = indexes[0] & 0xff;
    for (int i = 1; i < indexes.length; i++) {
      int index = indexes[i] & 0xff;
      int string = prefix << 8 | index;
      int slot = ((index * 0x9e3779b1) >>> (Integer.SIZE - SLOT_BITS)) ^ (prefix << 3);
      int entry;
      while ((entry = table[slot]) != 0 && entry >>> LzwDecoder.MAX_BITS != string) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (entry != 0) {
        prefix = entry & (LzwDecoder.MAX_CODES - 1);
        continue;
      }
      emit(prefix, bits);
      prefix = index;
      if (next == LzwDecoder.MAX_CODES) {
        emit(clear, bits);
        Arrays.fill(table, 0);
        bits = codeSize + 1;
        next = clear + 2;
      } else {
        bits += next >> bits;
        table[slot] = string << LzwDecoder.MAX_BITS | next++;
      }
    }
    emit(prefix, bits);
    emit(clear + 1, Math.min(LzwDecoder.MAX_BITS, bits + (next >> bits)));
    finish();
  }

  private void emit(int code, int bits) throws IOException {
    pending |= (long) code << pendingBits;
    pendingBits += bits;
    if (pendingBits >= Integer.SIZE) {
      drain(Integer.BYTES);
    }
  }

  private void drain(int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      block[++blockLength] = (byte) pending;
      pending >>>= 8;
    }
    pendingBits -= 8 * bytes;
    if (blockLength >= SubBlockReader.MAX_LENGTH) {
      flush(SubBlockReader.MAX_LENGTH);
    }
  }

  private void flush(int length) throws IOException {
    block[0] = (byte) length;
    out.write(block, 0, 1 + length);
    blockLength -= length;
    System.arraycopy(block, 1 + length, block, 1, blockLength);
  }

  private void finish() throws IOException {
    drain((pendingBits + 7) / 8);
    if (blockLength > 0) {
      flush(blockLength);
    }
    out.write(0);
  }
}
