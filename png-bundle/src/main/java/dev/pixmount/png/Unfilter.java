package dev.pixmount.png;

import dev.pixmount.api.ImageException;

/**
 * Undoes a row's filter in place (section 9). The row above lies just before it in the same array,
 * with the filter type between them.
 *
 * <p>Decoding spends its time here and in zlib, so three-byte and four-byte pixels have loops that
 * keep the left neighbour in registers.
 */
final class Unfilter {
  private Unfilter() {}

  static void apply(int type, byte[] rows, int start, int length, int step) throws ImageException {
    int end = start + length;
    int up = length + 1;
    switch (type) {
      case Filter.NONE -> {}
      case Filter.SUB -> sub(rows, start, end, step);
      case Filter.UP -> up(rows, start, end, up);
      case Filter.AVERAGE -> average(rows, start, end, step, up);
      case Filter.PAETH -> paeth(rows, start, end, step, up);
      default ->
          throw ImageException.malformed("a PNG row has the unknown filter " + (type & 0xff));
    }
  }

  private static void sub(byte[] rows, int start, int end, int step) {
    for (int i = start + step; i < end; i++) {
      rows[i] += rows[i - step];
    }
  }

  private static void up(byte[] rows, int start, int end, int up) {
    for (int i = start; i < end; i++) {
      rows[i] += rows[i - up];
    }
  }

  private static void average(byte[] rows, int start, int end, int step, int up) {
    for (int i = start; i < start + step; i++) {
      rows[i] += (byte) ((rows[i - up] & 0xff) >> 1);
    }
    for (int i = start + step; i < end; i++) {
      rows[i] += (byte) (((rows[i - step] & 0xff) + (rows[i - up] & 0xff)) >> 1);
    }
  }

  private static void paeth(byte[] rows, int start, int end, int step, int up) {
    up(rows, start, start + step, up);
    for (int i = start + step; i < end; i++) {
      rows[i] +=
          (byte)
              Filter.paeth(rows[i - step] & 0xff, rows[i - up] & 0xff, rows[i - up - step] & 0xff);
    }
  }
}
