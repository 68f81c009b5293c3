package dev.pixmount.png;

import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/**
 * Some rows, deflated so that the result can be joined to that of the rows around them.
 *
 * <p>No one recipe suits all pictures. A filtered photo has few repeats, and Huffman coding alone
 * packs it about as well as a search for them, in a fraction of the time. Drawings and text need
 * the search, and mostly do better unfiltered. So each band tries the recipes on a few of its rows.
 */
final class Band {
  private static final int TRIAL_BYTES = 1 << 14;
  private static final int HUFFMAN_ONLY = -2;
  private static final int QUICK = 1;

  /** zlib's last level without lazy matching, which on varied rows costs both time and bytes. */
  private static final int GREEDY = 3;

  private static final int MODERATE = 5;
  private static final int THOROUGH = 6;

  private final byte[] deflated;
  private final long checksum;
  private final int length;

  private Band(FrameRows region, int from, int count, boolean filtered, int effort) {
    byte[] rows = region.rows(from, from + count, filtered);
    deflated = deflate(rows, effort, from + count == region.frame().height());
    var adler = new Adler32();
    adler.update(rows);
    checksum = adler.getValue();
    length = rows.length;
  }

  static Band of(FrameRows region, int from, int count, int level) {
    int trialRows = Math.min(count, Math.max(2, TRIAL_BYTES / region.rowBytes()));
    int trialStart = from + (count - trialRows) / 2;
    byte[] trial = region.rows(trialStart, trialStart + trialRows, true);
    int plain = deflate(region.rows(trialStart, trialStart + trialRows, false), QUICK, true).length;
    int filtered = deflate(trial, QUICK, true).length;
    int searched = Math.min(plain, filtered);
    boolean automatic = level == Compressor.AUTOMATIC;
    if (deflate(trial, HUFFMAN_ONLY, true).length < 1.1 * searched) {
      return new Band(region, from, count, true, automatic ? HUFFMAN_ONLY : level);
    }
    // The plainer the rows, the less a deep search costs.
    int effort =
        searched > trial.length / 5 ? GREEDY : searched > trial.length / 16 ? MODERATE : THOROUGH;
    // Unfiltered rows gain more from the rows around them than a trial shows.

    return new Band(region, from, count, filtered < 0.8 * plain, automatic ? effort : level);
  }

  byte[] deflated() {
    return deflated;
  }

  /** The Adler-32 of the rows before deflating. */
  long checksum() {
    return checksum;
  }

  /** Their length before deflating. */
  int length() {
    return length;
  }

  private static byte[] deflate(byte[] rows, int effort, boolean last) {
    if (effort == HUFFMAN_ONLY) {
      return LiteralBlocks.deflate(rows, last);
    }
    var deflater = new Deflater(effort, true);
    try {
      byte[] out = new byte[rows.length + rows.length / 128 + 64];
      deflater.setInput(rows);
      if (last) {
        deflater.finish();
      }
      int size =
          deflater.deflate(out, 0, out.length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
      return Arrays.copyOf(out, size);
    } finally {
      deflater.end();
    }
  }
}
