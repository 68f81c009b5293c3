package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.imageio.parts.FileBytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where each piece's data is in the file. */
final class Extents {
  /** So much may be read again and again, as for the blank tiles that some writers share. */
  private static final long ANY_SHARING = 16 << 20;

  /** Starting a decompressor costs about as much as reading so many bytes. */
  private static final int START_BYTES = 512;

  /** Offset and count as fetched, as numbers, and as kept, and the sorted offset. */
  private static final int HEAP_PER_PIECE = 48;

  private final FileBytes file;
  private final long[] offsets;
  private final long[] counts;
  private final long[] sorted;

  Extents(Directory page, Grid grid, Input input) throws IOException {
    file = page.file().bytes();
    Tag where = page.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS;
    if (!page.has(where) && page.has(Tag.JPEG_INTERCHANGE_FORMAT)) {
      where = Tag.JPEG_INTERCHANGE_FORMAT;
    }
    Tag sizes = page.has(Tag.TILE_BYTE_COUNTS) ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS;
    long pieces = (long) grid.across * grid.down * grid.planes();
    if (page.count(where) < pieces) {
      throw ImageException.malformed(
          "the TIFF lists %s of its %s strips or tiles".formatted(page.count(where), pieces));
    }
    if (pieces > Math.min(file.length(), Integer.MAX_VALUE)) {
      throw ImageException.truncated("the file ends before the end of " + where.label());
    }
    input.reserve(HEAP_PER_PIECE * pieces, 0);
    offsets = page.numbers(where, (int) pieces);
    counts = Arrays.copyOf(page.numbers(sizes, (int) pieces), (int) pieces);
    sorted = offsets.clone();
    Arrays.sort(sorted);
  }

  int pieces() {
    return offsets.length;
  }

  long offset(int piece) {
    return offsets[piece];
  }

  /** Whether the writer left the piece out because it is all zeros. */
  boolean isSparse(int piece) {
    return offsets[piece] == 0 && counts[piece] == 0;
  }

  /** Whether the file ends before the piece does. */
  boolean isCut(int piece) {
    return !file.holds(offsets[piece], Math.max(1, counts[piece]));
  }

  /** A count may be missing or too large, so a piece also ends where the next one starts. */
  long length(int piece) {
    long offset = offsets[piece];
    if (isSparse(piece) || !file.holds(offset, 1)) {
      return 0;
    }
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    long room =
        Math.min(file.length(), low < sorted.length ? sorted[low] : Long.MAX_VALUE) - offset;
    return counts[piece] > 0 ? Math.min(counts[piece], room) : room;
  }

  long longest() {
    return IntStream.range(0, pieces()).mapToLong(this::length).max().orElse(0);
  }

  /**
   * Refuses pieces that are so many, or share so much data, that they cost more than their pixels.
   *
   * @param preamble the bytes that are read again before each piece
   */
  void checkSharing(Grid grid, long preamble) throws ImageException {
    double read =
        IntStream.range(0, pieces())
            .mapToDouble(i -> (double) length(i) + preamble + START_BYTES)
            .sum();
    double decoded = (double) grid.rowBytes(0) * grid.height * grid.across * grid.planes();
    if (read > ANY_SHARING + 2 * (file.length() + decoded)) {
      throw new ImageException(
          Kind.OVER_LIMIT,
          "the TIFF's %s strips or tiles are too many for its picture, or share too much data"
              .formatted(pieces()));
    }
  }
}
