package dev.pixmount.jpg.lowpass;

/**
 * MCUs of a baseline scan that have been read but not painted. Nothing in them depends on where
 * they are in the picture, or on the MCUs before them.
 */
final class McuRun {
  /** In each MCU. */
  final int blocks;

  final int tiles;

  /** Each block's DC coefficient, as the difference from the last until it is painted. */
  final int[] dcs;

  /** For each block that has more than one sample, the tiles that its AC coefficients add up to. */
  final long[] sums;

  McuRun(int mcus, McuReader reader) {
    blocks = reader.blocks();
    tiles = reader.tiles();
    dcs = new int[mcus * blocks];
    sums = new long[mcus * tiles];
  }

  static long bytes(int mcus, McuReader reader) {
    return mcus * ((long) Integer.BYTES * reader.blocks() + (long) Long.BYTES * reader.tiles());
  }
}
