package dev.pixmount.imageio.tiff;

import dev.pixmount.api.Input;
import java.io.IOException;
import java.nio.ByteOrder;

/** Undoes the differencing of whole numbers (TIFF 6.0, section 14) and of floats (Note 3). */
final class Predictor {
  private static final int NONE = 1;
  private static final int FLOATS = 3;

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
    int step = kind == FLOATS ? 1 : size;
    for (int start = 0; kind != NONE && start < rowBytes * rows; start += rowBytes) {
      int end = start + rowBytes;
      int done =
          step <= 2 && step * samples <= Long.BYTES ? addByEights(data, start, end, step) : start;
      addSingly(data, Math.max(done, start + step * samples), end, step);
      if (kind == FLOATS) {
        gather(data, start, rowBytes);
      }
    }
  }

  /**
   * Nearly every photo comes here. The samples in eight bytes are summed among themselves in three
   * steps, and then get the pixel before them added. Returns where fewer than eight bytes are left.
   *
   * @param step the bytes in a sample: 1 or 2
   */
  private int addByEights(byte[] data, int start, int end, int step) {
    int pixelBits = 8 * step * samples;
    long high = step == 1 ? 0x8080808080808080L : 0x8000800080008000L;
    boolean swaps = step == 2 && bigEndian;
    // Multiplying by these shifts by one, two and four pixels. Beyond the word, they are zero.
    long one = pixelBits < Long.SIZE ? 1L << pixelBits : 0;
    long two = one * one;
    long four = two * two;
    long everyPixel = (1 + one) * (1 + two) * (1 + four);
    int words = (end - start) / Long.BYTES;
    long previous = 0;
    for (int i = 0; i < words; i++) {
      long word = Words.get(data, start + Long.BYTES * i);
      word = swaps ? Words.swapPairs(word) : word;
      word = addEach(word, word * one, high);
      word = addEach(word, word * two, high);
      word = addEach(word, word * four, high);
      previous = addEach(word, (previous >>> (Long.SIZE - pixelBits)) * everyPixel, high);
      Words.set(data, start + Long.BYTES * i, swaps ? Words.swapPairs(previous) : previous);
    }
    return start + Long.BYTES * words;
  }

  /** Each sample's highest bit is added apart, so that nothing carries into its neighbour. */
  private static long addEach(long some, long others, long high) {
    return ((some & ~high) + (others & ~high)) ^ ((some ^ others) & high);
  }

  private void addSingly(byte[] data, int from, int end, int step) {
    int stride = samples * step;
    for (int word = from; word < end; word += step) {
      for (int i = 0, sum = 0; i < step; i++) {
        int at = word + (bigEndian ? step - 1 - i : i);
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
