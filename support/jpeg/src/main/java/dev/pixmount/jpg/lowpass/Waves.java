package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.scan.HuffmanTable.BLOCK;

import dev.pixmount.jpg.scan.IrregularScan;

/**
 * The inverse DCT (A.3.3) of a block that is averaged down to at most four by four samples, one
 * coefficient at a time. A long holds a tile of two by two samples, in lanes of 16 bits.
 */
final class Waves {
  /** The binary places of a lane. */
  private static final int FRACTION = 7;

  private static final long LANES = 0x0001_0001_0001_0001L;

  /** Shifts the level (A.3.1), and rounds. */
  private static final long BIAS = (LANES << (7 + FRACTION)) + (LANES << (FRACTION - 1));

  private static final long TOP_BITS = LANES << 15;

  /** How far from grey a sample may be. */
  private static final int REACH = 192;

  /** Values under this, either way, are small. A weight's rounding error grows with the value. */
  private static final int LARGE = 64;

  /** The samples across and down a block. */
  final int across;

  final int down;
  final int tiles;

  private final int largestDc;

  /** By place in zigzag order, the tiles of a wave times its step; then those for a large value. */
  private final long[] weights;

  /**
   * For a block of one tile, what each small value adds at each place, rounded only once. Negative
   * values count from the end. Luma has such blocks, and products of its rounded weights would
   * strengthen moiré.
   */
  private final long[] products;

  Waves(int across, int down, int[] steps) {
    this.across = across;
    this.down = down;
    tiles = tiles(across, down);
    largestDc = 8 * REACH / Math.max(1, steps[0]);
    weights = new long[2 * BLOCK * tiles];
    products = new long[acTiles() == 1 ? 2 * LARGE * BLOCK : 0];
    double[][] sideways = means(across);
    double[][] downwards = means(down);
    for (int diagonal = 0, place = 0; place < BLOCK; diagonal++) {
      for (int i = Math.max(0, diagonal - 7); i <= Math.min(7, diagonal); i++, place++) {
        int u = diagonal % 2 == 0 ? i : diagonal - i; // figure A.6
        weigh(place, steps[place], sideways[u], downwards[diagonal - u]);
      }
    }
  }

  static int tiles(int across, int down) {
    return Math.max(across, down) <= 2 ? 1 : 4;
  }

  /** The tiles that AC coefficients add to. They add nothing to a block of one sample. */
  int acTiles() {
    return across * down == 1 ? 0 : tiles;
  }

  /** What a DC coefficient adds to each tile. Its weight is exact. */
  long level(int dc) {
    return dc * weights[0];
  }

  /** What an AC coefficient adds to a block of one tile. A run of zeros may lead beyond it. */
  long of(int place, int value) {
    return place >= BLOCK
        ? 0
        : value / LARGE * weights[BLOCK + place] + small(place, value % LARGE);
  }

  /** The same for a small value, within the block. */
  long small(int place, int value) {
    return products[(BLOCK * value + place) & (products.length - 1)];
  }

  /** Adds an AC coefficient to the block whose tiles start at an index. */
  void add(int place, int value, long[] sums, int block) {
    if (products.length > 0) {
      sums[block] += of(place, value);
    } else if (tiles > 1 && place < BLOCK) {
      addToFour(place, value % LARGE, sums, block);
      if (Math.abs(value) >= LARGE) {
        addToFour(BLOCK + place, value / LARGE, sums, block);
      }
    }
  }

  /** The same for a small value, within a block of four tiles. */
  void addToFour(int place, int value, long[] sums, int block) {
    sums[block] += value * weights[4 * place];
    sums[block + 1] += value * weights[4 * place + 1];
    sums[block + 2] += value * weights[4 * place + 2];
    sums[block + 3] += value * weights[4 * place + 3];
  }

  /** Gives a DC coefficient back, unless it is far beyond black or white. */
  int checkedDc(int value) throws IrregularScan {
    if (value < -largestDc || value > largestDc) {
      throw new IrregularScan();
    }
    return value;
  }

  /**
   * The sample of a block that has only one, from its DC coefficient. One in eight lies between two
   * levels, and goes towards grey, since rounding them all up would brighten the picture.
   */
  byte mean(int dc) throws IrregularScan {
    return (byte) samples(level(dc) + (-dc >> 31));
  }

  /** A tile's samples from left to right and top to bottom, in the low bytes of its lanes. */
  static long samples(long tile) throws IrregularScan {
    long levels = tile + BIAS;
    return (levels & TOP_BITS) == 0 ? levels >>> FRACTION & 0xff * LANES : clamped(levels);
  }

  /** Levels up to 64 beyond black or white are clamped. One further out may have wrapped around. */
  private static long clamped(long levels) throws IrregularScan {
    long guarded = levels + ((LANES * REACH) << FRACTION);
    IrregularScan.unless(((guarded | guarded << 1) & TOP_BITS) == TOP_BITS);
    long raised = (guarded >>> FRACTION & 0x1ff * LANES) + (256 - REACH) * LANES;
    long within = raised & 0x100 * LANES;
    long above = raised >>> 1 & 0x100 * LANES;
    return (raised & (within - (within >>> 8))) | (above - (above >>> 8));
  }

  private void weigh(int place, int step, double[] sideways, double[] downwards) {
    for (int y = 0; y < down; y++) {
      for (int x = 0; x < across; x++) {
        double exact = (step << FRACTION) * sideways[x] * downwards[y];
        int tile = y / 2 * 2 + x / 2;
        int lane = Short.SIZE * (y % 2 * 2 + x % 2);
        weights[place * tiles + tile] += Math.round(exact) << lane;
        weights[(BLOCK + place) * tiles + tile] += Math.round(LARGE * exact) << lane;
        if (products.length > 0) {
          multiply(Math.round(Math.scalb(exact, Short.SIZE)), lane, place);
        }
      }
    }
  }

  /** Fills in one lane of a place's products. The weight has 16 more bits. */
  private void multiply(long weight, int lane, int place) {
    for (int value = 1; weight != 0 && value < LARGE; value++) {
      long product = (value * weight + (1 << 15)) >> Short.SIZE << lane;
      products[BLOCK * value + place] += product;
      products[products.length - BLOCK * value + place] -= product;
    }
  }

  /** For each frequency, its mean weight over each of a side's samples. */
  private static double[][] means(int samples) {
    double[][] means = new double[8][samples];
    for (int u = 0; u < 8; u++) {
      for (int x = 0; x < 8; x++) {
        double weight = u == 0 ? Math.sqrt(0.125) : Math.cos((2 * x + 1) * u * Math.PI / 16) / 2;
        means[u][x * samples / 8] += weight * samples / 8;
      }
    }
    return means;
  }
}
