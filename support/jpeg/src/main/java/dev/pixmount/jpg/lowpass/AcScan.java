package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.scan.HuffmanTable.BLOCK;

import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.ScanHeader;
import dev.pixmount.jpg.scan.Scans;
import java.io.IOException;

/**
 * A progressive scan of AC coefficients (G.1.2.2), or of one more bit of each (G.1.2.3). A set of a
 * block's coefficients is a long, so that no loop goes through the many that are zero.
 */
final class AcScan implements Scans.IntervalReader {
  private final ScanData data;
  private final ScanHeader header;
  private final HuffmanTable table;
  private final Blocks blocks;
  private final int columns;
  private final long band;

  /** How many more blocks have no new coefficient in this scan. */
  private int endOfBandRun;

  AcScan(Scans scans, Blocks blocks, int columns) throws IrregularScan {
    this.blocks = blocks;
    this.columns = columns;
    data = scans.data();
    header = scans.header();
    table = scans.ac(header.parts().get(0));
    band = -1L << header.first() & -1L >>> (BLOCK - 1 - header.last());
  }

  @Override
  public int read(int first, int after) throws IOException, IrregularScan {
    int position = 0;
    for (int next = first; next < after; ) {
      int count = Math.min(after - next, columns - next % columns);
      position = readRow(position, blocks.at(next % columns, next / columns), count);
      next += count;
    }
    IrregularScan.unless(endOfBandRun == 0);
    return position;
  }

  private int readRow(int position, int first, int count) throws IOException, IrregularScan {
    int at = position;
    for (int block = first; block < first + count; block++) {
      if (endOfBandRun == 0) {
        at = data.prepare(at);
        at = header.before() == 0 ? begin(at, block) : refine(at, block);
      } else {
        endOfBandRun--;
        long known = header.before() == 0 ? 0 : blocks.nonzero[block] & band;
        at = known == 0 ? at : correct(data.prepare(at), block, known);
      }
    }
    return at;
  }

  private int begin(int position, int block) throws IrregularScan {
    int at = position;
    long bits = data.bitsAt(at);
    long nonzero = 0;
    long negative = 0;
    for (int place = header.first() - 1; place < header.last(); ) {
      int entry = table.require(bits);
      if (HuffmanTable.coefficients(entry) == BLOCK) {
        at = startRun(entry, at);
        break;
      }
      place += HuffmanTable.coefficients(entry);
      int value = HuffmanTable.value(entry, bits);
      if (place > header.last()) {
        throw new IrregularScan();
      }
      blocks.add(block, place, value << header.after());
      nonzero |= (long) ((value | -value) >>> 31) << place;
      negative |= (long) (value >>> 31) << place;
      bits = data.bitsAt(at) << entry;
      at += HuffmanTable.length(entry);
    }
    blocks.nonzero[block] |= nonzero;
    blocks.negative[block] |= negative;
    return at;
  }

  /** Runs count only the zeros. Each other coefficient on the way has a bit after the code. */
  private int refine(int position, int block) throws IrregularScan {
    int at = position;
    long known = blocks.nonzero[block] & band;
    long zeros = ~known & band;
    long left = band;
    long corrections = 0;
    long found = 0;
    long negative = 0;
    while (left != 0) {
      long bits = data.bitsAt(at);
      int entry = table.require(bits);
      long passed = left;
      if (HuffmanTable.coefficients(entry) == BLOCK) {
        at = startRun(entry, at);
      } else {
        zeros = withoutLowest(zeros, HuffmanTable.coefficients(entry) - 1);
        if (zeros == 0 || HuffmanTable.size(entry) > 1) {
          throw new IrregularScan();
        }
        int place = Long.numberOfTrailingZeros(zeros);
        int value = HuffmanTable.value(entry, bits);
        blocks.add(block, place, value << header.after());
        found |= (long) (value & 1) << place;
        negative |= (long) (value >>> 31) << place;
        passed &= zeros ^ (zeros - 1);
        zeros &= zeros - 1;
        at += HuffmanTable.length(entry);
      }
      int count = Long.bitCount(known & passed);
      corrections = corrections << count | take(at, count);
      at += count;
      left &= ~passed;
    }
    apply(corrections, block, known);
    blocks.nonzero[block] |= found;
    blocks.negative[block] |= negative;
    return at;
  }

  /** Most runs are short, and a branch on their length would often be mispredicted. */
  private static long withoutLowest(long set, int count) {
    long rest = set & (set - (-count >>> 31));
    rest &= rest - ((1 - count) >>> 31);
    rest &= rest - ((2 - count) >>> 31);
    for (int i = 3; i < count; i++) {
      rest &= rest - 1;
    }
    return rest;
  }

  private int correct(int position, int block, long known) {
    apply(take(position, Long.bitCount(known)), block, known);
    return position + Long.bitCount(known);
  }

  /** A bit that is set takes its coefficient further from zero. The lowest is for the last. */
  private void apply(long corrections, int block, long known) {
    long negative = blocks.negative[block];
    long bits = corrections << -Long.bitCount(known);
    for (long rest = known; bits != 0; rest &= rest - 1, bits <<= 1) {
      int place = Long.numberOfTrailingZeros(rest);
      int step = (1 - 2 * (int) (negative >>> place & 1)) << header.after();
      blocks.add(block, place, step & (int) (bits >> -1));
    }
  }

  /** Reads the length of a run, of which this block is the first. */
  private int startRun(int entry, int position) {
    int size = HuffmanTable.symbol(entry) >> 4;
    int at = position + HuffmanTable.length(entry);
    endOfBandRun = (1 << size) + (int) take(at, size) - 1;
    return at + size;
  }

  /** Up to 63 bits as a number. */
  private long take(int position, int count) {
    return count <= Integer.SIZE
        ? data.bitsAt(position) >>> 1 >>> (63 - count)
        : take(position, count - Integer.SIZE) << Integer.SIZE
            | data.bitsAt(position + count - Integer.SIZE) >>> Integer.SIZE;
  }
}
