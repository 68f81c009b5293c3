package dev.pixmount.imageio.tiff;

import dev.pixmount.api.Input;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Undoes the differencing of whole numbers (TIFF 6.0, section 14) and of floats (Note 3). */
final class Predictor {
  private static final int NONE = 1;
  private static final int FLOATS = 3;
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final int kind;
  private final int size;
  private final int samples;
  private final boolean bigEndian;
  private final byte[] shuffled;

  Predictor(Directory page, PixelFormat format, Grid grid, Compression compression, Input input)
      throws IOException {
    kind = compression.takesPredictor() ? Math.max(NONE, page.number(Tag.PREDICTOR, NONE)) : NONE;
    size = format.bits(0) / 8;
    samples = grid.planar ? 1 : format.samples();
    bigEndian = page.file().order().equals(ByteOrder.BIG_ENDIAN);
    if (kind > FLOATS) {
      throw Photometric.refusal("predictor " + kind);
    }
    if (kind != NONE && (format.bits(0) % 8 != 0 || !format.isUniform() || grid.hasDataUnits())) {
      throw Photometric.refusal("a predictor on packed or subsampled samples");
    }
    shuffled = input.allocate(kind == FLOATS ? grid.rowBytes(0) : 0);
  }

  void undo(byte[] data, int rowBytes, int rows) {
    for (int start = 0; kind != NONE && start < rowBytes * rows; start += rowBytes) {
      if (kind == FLOATS || size == 1) {
        addBytes(data, start, start + rowBytes);
      } else {
        addWords(data, start, start + rowBytes);
      }
      if (kind == FLOATS) {
        gather(data, start, rowBytes);
      }
    }
  }

  private void addBytes(byte[] data, int start, int end) {
    int done = samples <= Long.BYTES ? addByEights(data, start, end, 8 * samples) : start;
    for (int at = Math.max(done, start + samples); at < end; at++) {
      data[at] += data[at - samples];
    }
  }

  /**
   * Nearly every photo comes here. Eight bytes are summed among themselves in three steps, and then
   * get the pixel before them added to each of theirs. Returns where fewer than eight are left.
   */
  private static int addByEights(byte[] data, int start, int end, int pixelBits) {
    // Multiplying by these shifts by one, two and four pixels. Beyond the word, they are zero.
    long one = pixelBits < Long.SIZE ? 1L << pixelBits : 0;
    long two = one * one;
    long four = two * two;
    long everyPixel = (1 + one) * (1 + two) * (1 + four);
    int words = (end - start) / Long.BYTES;
    long previous = 0;
    for (int i = 0; i < words; i++) {
      long word = (long) LONGS.get(data, start + Long.BYTES * i);
      word = addEach(word, word * one);
      word = addEach(word, word * two);
      word = addEach(word, word * four);
      previous = addEach(word, (previous >>> (Long.SIZE - pixelBits)) * everyPixel);
      LONGS.set(data, start + Long.BYTES * i, previous);
    }
    return start + Long.BYTES * words;
  }

  /** Each byte's highest bit is added apart, so that nothing carries into its neighbour. */
  private static long addEach(long bytes, long others) {
    return ((bytes & LOW_BITS) + (others & LOW_BITS)) ^ ((bytes ^ others) & ~LOW_BITS);
  }

  private void addWords(byte[] data, int start, int end) {
    int stride = samples * size;
    for (int word = start + stride; word < end; word += size) {
      for (int i = 0, sum = 0; i < size; i++) {
        int at = word + (bigEndian ? size - 1 - i : i);
        sum = (sum >> 8) + (data[at] & 0xff) + (data[at - stride] & 0xff);
        data[at] = (byte) sum;
      }
    }
  }

  /** A row of floats is stored as all their highest bytes, then all the next, and so on. */
  private void gather(byte[] data, int start, int rowBytes) {
    System.arraycopy(data, start, shuffled, 0, rowBytes);
    for (int i = 0, from = 0; i < size; i++) {
      for (int at = bigEndian ? i : size - 1 - i; at < rowBytes; at += size) {
        data[start + at] = shuffled[from++];
      }
    }
  }
}
