package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.scan.HuffmanTable.BLOCK;

import dev.pixmount.jpg.scan.HuffmanTable;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;

/**
 * Decodes a baseline block's AC coefficients. One lookup of twelve bits gives two small ones, and
 * the block's end if that follows. This is where a thumbnail's time goes.
 *
 * <p>From its lowest bit up, an entry has 6 bits for its length, 6 for the distance to the second
 * coefficient, 5 for that to the first, 1 for the end, and 7 for each value.
 */
final class PairTable {
  private static final int BITS = 12;
  private static final int LAST = BLOCK - 1;
  private static final int END = 1 << 17;
  private static final int MAX_SIZE = 6;

  private final HuffmanTable ac;

  /** Where not even one coefficient fits, the distance is that to a block's last. */
  private final int[] pairs = new int[1 << BITS];

  PairTable(HuffmanTable ac) {
    this.ac = ac;
    for (int next = 0; next < pairs.length; next++) {
      pairs[next] = pair((long) next << -BITS);
    }
  }

  /**
   * Sums up the coefficients of a block that has one tile, and gives the position after them.
   *
   * @param ahead at least 16 bits from that position, so that the first lookup waits for no load
   */
  int readTile(ScanData data, int position, long ahead, Waves waves, long[] sums, int tile)
      throws IrregularScan {
    int[] table = pairs;
    long bits = ahead;
    int at = position;
    long sum = 0;
    for (int place = 0; place < LAST; ) {
      int pair = table[(int) (bits >>> -BITS) & (table.length - 1)];
      int second = place + (pair >> 6 & 63);
      if (second < LAST) {
        sum += waves.small(place + (pair >> 12 & 31), pair << 7 >> 25);
        sum += waves.small(second, pair >> 25);
        place = second | (pair & END);
        bits = data.bitsAt(at) << pair; // this load need not wait for the lookup
        at += pair & 63;
      } else {
        int entry = ac.require(bits);
        place += HuffmanTable.coefficients(entry);
        sum += waves.of(place, HuffmanTable.value(entry, bits));
        at += HuffmanTable.length(entry);
        bits = data.bitsAt(at);
      }
    }
    sums[tile] = sum;
    return at;
  }

  /** The same for four tiles. One loop for both would be a tenth slower. */
  int readTiles(ScanData data, int position, long ahead, Waves waves, long[] sums, int tile)
      throws IrregularScan {
    sums[tile] = 0;
    sums[tile + 1] = 0;
    sums[tile + 2] = 0;
    sums[tile + 3] = 0;
    long bits = ahead;
    int at = position;
    for (int place = 0; place < LAST; ) {
      int pair = pairs[(int) (bits >>> -BITS)];
      int second = place + (pair >> 6 & 63);
      if (second < LAST) {
        waves.addToFour(place + (pair >> 12 & 31), pair << 7 >> 25, sums, tile);
        waves.addToFour(second, pair >> 25, sums, tile);
        place = second | (pair & END);
        bits = data.bitsAt(at) << pair;
        at += pair & 63;
      } else {
        int entry = ac.require(bits);
        place += HuffmanTable.coefficients(entry);
        waves.add(place, HuffmanTable.value(entry, bits), sums, tile);
        at += HuffmanTable.length(entry);
        bits = data.bitsAt(at);
      }
    }
    return at;
  }

  private int pair(long bits) {
    int pair = 0;
    for (int taken = 0; ; taken++) {
      long rest = bits << pair;
      int entry = ac.decode(rest);
      int distance = HuffmanTable.coefficients(entry);
      if (entry == 0 || (pair & 63) + HuffmanTable.length(entry) > BITS) {
        break;
      } else if (distance == BLOCK) {
        return pair + HuffmanTable.length(entry) + END;
      } else if (taken == 2 || HuffmanTable.size(entry) > MAX_SIZE) {
        break;
      }
      pair += HuffmanTable.length(entry) + (distance << 6) + (taken == 0 ? distance << 12 : 0);
      pair |= (HuffmanTable.value(entry, rest) & 127) << (18 + 7 * taken);
    }
    return pair == 0 ? LAST << 6 : pair;
  }
}
