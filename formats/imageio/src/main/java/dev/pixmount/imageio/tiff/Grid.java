package dev.pixmount.imageio.tiff;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import java.io.IOException;

/** How a page is cut into pieces, which are strips or tiles, and how their rows are laid out. */
final class Grid {
  /** Pieces may cover this many pixels however small the picture is. */
  private static final long ANY_PADDING = 4096 * 4096;

  /** RGBA of 16 bits. A pixel with more bytes counts as several against the limit. */
  private static final int PIXEL_BYTES = 8;

  final int width;
  final int height;
  final int pieceWidth;
  final int pieceHeight;
  final int across;
  final int down;
  final boolean planar;

  /** The pixels that share their chroma, across and down (TIFF 6.0, section 21). */
  final int chromaWidth;

  final int chromaHeight;

  private final PixelFormat format;
  private final int pixelBits;

  Grid(Directory page, PixelFormat format, Compression compression) throws IOException {
    this.format = format;
    pixelBits = format.bitsBefore(format.samples());
    width = page.number(Tag.IMAGE_WIDTH, 0);
    height = page.number(Tag.IMAGE_LENGTH, 0);
    int rows = page.number(Tag.ROWS_PER_STRIP, 0);
    pieceWidth = page.number(Tag.TILE_WIDTH, width);
    pieceHeight = page.number(Tag.TILE_LENGTH, rows <= 0 ? height : Math.min(rows, height));
    if (pieceWidth <= 0 || pieceHeight <= 0) {
      throw ImageException.malformed("the width or height of the TIFF's tiles is not positive");
    }
    across = divideUp(width, pieceWidth);
    down = divideUp(height, pieceHeight);
    planar = format.samples() > 1 && page.number(Tag.PLANAR_CONFIGURATION, 1) == 2;
    // A JPEG with all three components brings its chroma to full size itself.
    boolean subsampled =
        format.photometric == Photometric.YCBCR && (planar || !compression.isJpeg());
    long[] factors = subsampled ? page.numbers(Tag.YCBCR_SUBSAMPLING, 2) : new long[] {1, 1};
    chromaWidth = factor(factors, 0);
    chromaHeight = factor(factors, 1);
    if (hasDataUnits() && format.samples() != 3) {
      throw Photometric.refusal("subsampled YCbCr and extra samples");
    }
  }

  /** Refuses a page whose pieces hold much more than its pixels, before anything is decoded. */
  void checkCost(Input input) throws ImageException {
    double pixels = (double) width * height;
    input.check(Limit.PIXELS, (long) pixels);
    double covered = (double) across * pieceWidth * down * pieceHeight;
    if (covered > Math.max(ANY_PADDING, 4 * pixels)) {
      throw new ImageException(
          Kind.OVER_LIMIT,
          "the TIFF's tiles of %sx%s pixels are far larger than its picture of %sx%s"
              .formatted(pieceWidth, pieceHeight, width, height));
    }
    if ((double) across * pieceWidth * height * pixelBits / 8 / PIXEL_BYTES
        > input.limit(Limit.PIXELS)) {
      throw new ImageException(
          Kind.OVER_LIMIT,
          "the TIFF's %s samples a pixel take more than %s bytes for each of the %s pixels allowed (limit pixels)"
              .formatted(format.samples(), PIXEL_BYTES, input.limit(Limit.PIXELS)));
    }
  }

  int planes() {
    return planar ? format.samples() : 1;
  }

  /** Whether a stored row is one of blocks of luma, each followed by its two chroma samples. */
  boolean hasDataUnits() {
    return !planar && chromaWidth * chromaHeight > 1;
  }

  /** How many pixels of a row share one of a plane's samples or data units. */
  int stepAcross(int plane) {
    return !planar || plane == 1 || plane == 2 ? chromaWidth : 1;
  }

  /** How many rows of pixels share one of a plane's stored rows. */
  int stepDown(int plane) {
    return !planar || plane == 1 || plane == 2 ? chromaHeight : 1;
  }

  int columns(int plane) {
    return divideUp(pieceWidth, stepAcross(plane));
  }

  /** The bits in one of a plane's columns. */
  int columnBits(int plane) {
    if (hasDataUnits()) {
      return (chromaWidth * chromaHeight + 2) * format.bits(0);
    }
    return planar ? format.bits(plane) : pixelBits;
  }

  long rowBytes(int plane) {
    return ((long) columns(plane) * columnBits(plane) + 7) / 8;
  }

  static int divideUp(int amount, int divisor) {
    return (amount - 1) / divisor + 1;
  }

  private static int factor(long[] factors, int axis) throws ImageException {
    long factor = factors.length == 2 ? factors[axis] : 2;
    if (factor != 1 && factor != 2 && factor != 4) {
      throw ImageException.malformed("the TIFF's chroma is subsampled by " + factor);
    }
    return (int) factor;
  }
}
