package dev.pixmount.launcher.toy;

/** What is wrong with one version of the {@link Toy}. */
public enum Flaw {
  NONE,
  /** Each sample is off by up to two, as between honest decoders. */
  ROUNDS,
  READS_MORE,
  PASSES_ON,
  MAGENTA,
  SWAPS_CHANNELS,
  BRIGHTENS,
  SPOILS_AN_EDGE,
  SPOILS_A_PIXEL,
  DROPS_ALPHA,
  SPOILS_THUMBNAILS,
  SPOILS_TINY_THUMBNAILS,
  SPOILS_WIDE_PICTURES,
  SPOILS_LATER_FRAMES,
  SPOILS_ODD_FILES,
  LOSES_A_FRAME,
  HURRIES,
  WRITES_WRONG,
  CRASHES,
  CRASHES_IN_A_LATER_FRAME,
  CRASHES_IN_WRITING,
  /** The next three show only in a toy that works by rows. */
  CRASHES_AFTER_SOME_ROWS,
  WRITES_WRONG_ROWS,
  WAITS_IN_WRITING_ROWS,
  HALTS,
  EXITS,
  /** On an odd file it keeps heap for good, as {@link Hoard} describes. */
  LEAKS,
  /** The same, but it lets go when it runs out. */
  GORGES,
  /** It reserves most of a small heap before it waits at the gate. */
  RESERVES,
  HANGS_IN_START,
  WAITS_IN_START,
  WAITS_IN_READING,
  WAITS_IN_STOP,
  /** It writes files that only it can read. */
  WRITES_NEW_FILES,
  FAILS_AS_ITSELF;

  void meetOddFile(int frame) {
    if (this == CRASHES || (this == CRASHES_IN_A_LATER_FRAME && frame == 2)) {
      throw new IllegalStateException("the toy broke");
    } else if (this == HALTS) {
      Runtime.getRuntime().halt(134);
    } else if (this == EXITS) {
      System.exit(0);
    }
  }

  boolean showsIn(boolean odd, int maxShrink, int frame, int width) {
    return (this != SPOILS_THUMBNAILS || maxShrink > 1)
        && (this != SPOILS_TINY_THUMBNAILS || maxShrink >= 16)
        && (this != SPOILS_WIDE_PICTURES || width > 1024)
        && (this != SPOILS_LATER_FRAMES || frame > 1)
        && (this != SPOILS_ODD_FILES || odd);
  }

  void spoil(byte[] pixels, int width) {
    byte[] stored = pixels.clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) Math.max(0, Math.min(255, sample(stored, i, width)));
    }
  }

  private int sample(byte[] stored, int i, int width) {
    int value = stored[i] & 0xff;
    int channel = i % 4;
    if (channel == 3) {
      return this == DROPS_ALPHA ? 255 : value;
    }
    return switch (this) {
      case ROUNDS -> value + i * 7 % 5 - 2;
      case MAGENTA -> channel == 1 ? 0 : 255;
      case BRIGHTENS -> value + 8;
      case SPOILS_AN_EDGE -> i / 4 % width == width - 1 ? value + 25 : value;
      case SPOILS_A_PIXEL -> i / 4 == 1000 ? 0 : value;
      case SWAPS_CHANNELS,
          SPOILS_THUMBNAILS,
          SPOILS_TINY_THUMBNAILS,
          SPOILS_WIDE_PICTURES,
          SPOILS_LATER_FRAMES,
          SPOILS_ODD_FILES ->
          stored[i - channel + 2 - channel] & 0xff;
      default -> value;
    };
  }
}
