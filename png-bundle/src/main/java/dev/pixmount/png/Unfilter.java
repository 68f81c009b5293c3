package dev.pixmount.png;

import dev.pixmount.api.ImageException;

/** Undoes a row's filter in place (section 9). Each loop is a method, to be compiled on its own. */
final class Unfilter {
  private Unfilter() {}

  /** Gives a row's first byte back if it names a filter. */
  static byte known(byte type) throws ImageException {
    if (type < Filter.NONE || type > Filter.PAETH) {
      throw ImageException.malformed("a PNG row has the unknown filter " + (type & 0xff));
    }
    return type;
  }

  static void apply(int type, byte[] row, byte[] prior, int step) {
    switch (type) {
      case Filter.SUB -> sub(row, step);
      case Filter.UP -> up(row, prior, row.length);
      case Filter.AVERAGE -> average(row, prior, step);
      case Filter.PAETH -> paeth(row, prior, step);
      default -> {}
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
    if (step == 3) {
      averageOfThree(row, prior);
      return;
    }
    for (int i = 0; i < step; i++) {
      row[i] += (byte) ((prior[i] & 0xff) >> 1);
    }
    for (int i = step; i < row.length; i++) {
      row[i] += (byte) (((row[i - step] & 0xff) + (prior[i] & 0xff)) >> 1);
    }
  }

  /** RGB, as photos have it. Each pixel waits for the last, which is quicker in registers. */
  private static void averageOfThree(byte[] row, byte[] prior) {
    int red = 0;
    int green = 0;
    int blue = 0;
    for (int i = 0; i < row.length - 2; i += 3) {
      red = (row[i] + ((red + (prior[i] & 0xff)) >> 1)) & 0xff;
      green = (row[i + 1] + ((green + (prior[i + 1] & 0xff)) >> 1)) & 0xff;
      blue = (row[i + 2] + ((blue + (prior[i + 2] & 0xff)) >> 1)) & 0xff;
      row[i] = (byte) red;
      row[i + 1] = (byte) green;
      row[i + 2] = (byte) blue;
    }
  }

  private static void paethOfThree(byte[] row, byte[] prior) {
    up(row, prior, 3);
    byte red = row[0];
    byte green = row[1];
    byte blue = row[2];
    for (int i = 3; i < row.length - 2; i += 3) {
      red = (byte) (row[i] + Paeth.predict(red, prior[i], prior[i - 3]));
      green = (byte) (row[i + 1] + Paeth.predict(green, prior[i + 1], prior[i - 2]));
      blue = (byte) (row[i + 2] + Paeth.predict(blue, prior[i + 2], prior[i - 1]));
      row[i] = red;
      row[i + 1] = green;
      row[i + 2] = blue;
    }
  }

  private static void paeth(byte[] row, byte[] prior, int step) {
    if (step == 3) {
      paethOfThree(row, prior);
      return;
    }
    up(row, prior, step);
    for (int i = step; i < row.length; i++) {
      row[i] += (byte) Paeth.predict(row[i - step], prior[i], prior[i - step]);
    }
  }
}
