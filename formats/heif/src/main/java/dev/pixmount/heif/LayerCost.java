package dev.pixmount.heif;

import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.container.Picture;
import java.io.IOException;
import java.util.List;

/**
 * What decoding a picture's colours or its alpha takes, by the headers of its coded data. A row of
 * tiles is held at a time.
 *
 * @param threads how many tiles may be decoded at once
 */
record LayerCost(long heapBytes, long nativeBytes, int threads) {
  private static final int MAX_THREADS = 4;

  /** Tiles are decoded side by side only as far as that takes no more native memory. */
  private static final long SIDE_BY_SIDE_BYTES = 128 << 20;

  /** The rows of samples in all stages of conversion, for each column of a decoded tile. */
  private static final int HEAP_PER_COLUMN = 96;

  /** What coders may add to a small picture, to fill whole blocks. */
  private static final long PADDING = 1 << 16;

  /** More than any limit allows, and little enough to be added up. */
  private static final long HUGE = 1L << 48;

  /** Also refuses data that is over the call's limits, whatever size the container gives it. */
  static LayerCost of(Picture picture, HeifFile file, TileDecoder decoder, Input input)
      throws IOException {
    List<Picture.Coded> tiles = picture.tiles();
    int columns = picture.columns();
    long longest = 0;
    long longestRow = 0;
    long row = 0;
    for (int i = 0; i < tiles.size(); i++) {
      long length = file.length(tiles.get(i));
      row = (i % columns == 0 ? 0 : row) + length;
      longest = Math.max(longest, length);
      longestRow = Math.max(longestRow, row);
    }
    input.reserve(2 * longest, 0);
    long pixels = 0;
    long passes = 0;
    long held = 0;
    long peak = 0;
    long width = 0;
    for (Picture.Coded tile : tiles) {
      input.checkpoint();
      CodedPicture coded = file.load(tile);
      // A frame is scaled to its declared size, so the larger of the two counts.
      pixels += Math.max(coded.pixels(), Math.min(HUGE, (long) tile.width() * tile.height()));
      passes += coded.pixels() * (coded.slices() - 1);
      held = Math.max(held, decoder.heldBytes(coded));
      peak = Math.max(peak, decoder.peakBytes(coded));
      width = Math.max(width, Math.max(tile.width(), coded.header().width()));
    }
    // Padding to whole blocks and tiles does not count against the limit.
    boolean padded = pixels <= 2L * picture.width() * picture.height() + PADDING;
    input.check(Limit.PIXELS, padded ? 0 : pixels);
    input.check(Limit.TOTAL_PIXELS, passes);
    int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    int threads = (int) Math.max(1, Math.min(Math.min(columns, cores), SIDE_BY_SIDE_BYTES / peak));
    return new LayerCost(
        longestRow - longest + HEAP_PER_COLUMN * (columns * width + picture.width()),
        threads * peak + (columns - threads) * held,
        threads);
  }
}
