package dev.pixmount.png;

/** Picks and applies the filter of each row that is written (sections 9 and 12.7). */
final class Filter {
  static final int NONE = 0;
  static final int SUB = 1;
  static final int UP = 2;
  static final int AVERAGE = 3;
  static final int PAETH = 4;

  /** A prime, so that the bytes that are tried fall on every channel. */
  private static final int SAMPLING = 13;

  private Filter() {}

  /** The filter that leaves the smallest differences in a sample of the row. */
  static int choose(byte[] row, byte[] prior, int step) {
    long none = 0;
    long sub = 0;
    long up = 0;
    long average = 0;
    long paeth = 0;
    for (int i = step; i < row.length; i += SAMPLING) {
      int value = row[i];
      int left = row[i - step] & 0xff;
      int above = prior[i] & 0xff;
      none += Math.abs(value);
      sub += Math.abs((byte) (value - left));
      up += Math.abs((byte) (value - above));
      average += Math.abs((byte) (value - ((left + above) >> 1)));
      paeth += Math.abs((byte) (value - Paeth.predict(left, above, prior[i - step] & 0xff)));
    }
    long[] cost = {none, sub, up, average, paeth};
    int best = NONE;
    for (int type = SUB; type <= PAETH; type++) {
      best = cost[type] < cost[best] ? type : best;
    }
    return best;
  }

  /** Writes the filter's type and then the filtered row. */
  static void apply(int type, byte[] row, byte[] prior, int step, byte[] out, int offset) {
    out[offset] = (byte) type;
    int to = offset + 1;
    switch (type) {
      case SUB -> sub(row, step, out, to);
      case UP -> up(row, prior, row.length, out, to);
      case AVERAGE -> average(row, prior, step, out, to);
      case PAETH -> paeth(row, prior, step, out, to);
      default -> System.arraycopy(row, 0, out, to, row.length);
    }
  }

  private static void sub(byte[] row, int step, byte[] out, int to) {
    System.arraycopy(row, 0, out, to, step);
    for (int i = step; i < row.length; i++) {
      out[to + i] = (byte) (row[i] - row[i - step]);
    }
  }

  private static void up(byte[] row, byte[] prior, int length, byte[] out, int to) {
    for (int i = 0; i < length; i++) {
      out[to + i] = (byte) (row[i] - prior[i]);
    }
  }

  private static void average(byte[] row, byte[] prior, int step, byte[] out, int to) {
    for (int i = 0; i < step; i++) {
      out[to + i] = (byte) (row[i] - ((prior[i] & 0xff) >> 1));
    }
    for (int i = step; i < row.length; i++) {
      out[to + i] = (byte) (row[i] - (((row[i - step] & 0xff) + (prior[i] & 0xff)) >> 1));
    }
  }

  private static void paeth(byte[] row, byte[] prior, int step, byte[] out, int to) {
    up(row, prior, step, out, to);
    for (int i = step; i < row.length; i++) {
      out[to + i] =
          (byte)
              (row[i]
                  - Paeth.predict(row[i - step] & 0xff, prior[i] & 0xff, prior[i - step] & 0xff));
    }
  }
}
