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
    kind =
        compression == Compression.DICTIONARY
            ? Math.max(NONE, page.number(Tag.PREDICTOR, NONE))
            : NONE;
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
        for (int at = start + samples; at < start + rowBytes; at++) {
          data[at] += data[at - samples];
        }
      } else {
        addWords(data, start, start + rowBytes);
      }
      if (kind == FLOATS) {
        gather(data, start, rowBytes);
      }
    }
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
