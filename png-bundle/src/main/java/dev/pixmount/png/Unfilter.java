package dev.pixmount.png;

import dev.pixmount.api.ImageException;

/** Undoes a row's filter in place (section 9). Each loop is a method, to be compiled on its own. */
final class Unfilter {
  private Unfilter() {}

  static void apply(int type, byte[] row, byte[] prior, int step) throws ImageException {
    switch (type) {
      case Filter.NONE -> {}
      case Filter.SUB -> sub(row, step);
      case Filter.UP -> up(row, prior, row.length);
      case Filter.AVERAGE -> average(row, prior, step);
      case Filter.PAETH -> paeth(row, prior, step);
      default ->
          throw ImageException.malformed("a PNG row has the unknown filter " + (type & 0xff));
    }
  }

  private static void sub(byte[] row, int step) {
    for (int i = step; i < row.length; i++) {
      row[i] += row[i - step];
    }
  }

  private static void up(byte[] row, byte[] prior, int length) {
    for (int i = 0; i < length; i++) {
      row[i] += prior[i];
    }
  }

  private static void average(byte[] row, byte[] prior, int step) {
    for (int i = 0; i < step; i++) {
      row[i] += (byte) ((prior[i] & 0xff) >> 1);
    }
    for (int i = step; i < row.length; i++) {
      row[i] += (byte) (((row[i - step] & 0xff) + (prior[i] & 0xff)) >> 1);
    }
  }

  private static void paeth(byte[] row, byte[] prior, int step) {
    up(row, prior, step);
    for (int i = step; i < row.length; i++) {
      row[i] += (byte) Paeth.predict(row[i - step], prior[i], prior[i - step]);
    }
  }
}
