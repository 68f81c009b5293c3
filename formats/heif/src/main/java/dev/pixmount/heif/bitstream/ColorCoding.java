package dev.pixmount.heif.bitstream;

/** What samples mean, as ITU-T H.273 numbers it. */
public record ColorCoding(int primaries, int transfer, int matrix, boolean fullRange) {
  private static final int UNSPECIFIED = 2;

  /** A coding of which only the range is known. */
  public static ColorCoding unspecified(boolean fullRange) {
    return new ColorCoding(UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, fullRange);
  }

  /** This, with whatever it leaves unspecified taken from another. */
  public ColorCoding or(ColorCoding other) {
    return new ColorCoding(
        primaries == UNSPECIFIED ? other.primaries : primaries,
        transfer == UNSPECIFIED ? other.transfer : transfer,
        matrix == UNSPECIFIED ? other.matrix : matrix,
        fullRange);
  }
}
