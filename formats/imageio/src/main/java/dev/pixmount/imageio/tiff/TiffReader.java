package dev.pixmount.imageio.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.spi.ImageReaderSpi;

/** Reads a page of a TIFF or BigTIFF, a row of strips or tiles at a time. */
public final class TiffReader implements Creator {
  private final Supplier<ImageReaderSpi> library;

  /**
   * Expands PackBits and faxes with the copy of TwelveMonkeys in this bundle, which is registered
   * nowhere.
   */
  public TiffReader() {
    this(TIFFImageReaderSpi::new);
  }

  /** Expands PackBits and faxes with any ImageIO reader of TIFF. */
  public TiffReader(Supplier<ImageReaderSpi> library) {
    this.library = library;
  }

  @Override
  public ImageInfo probe(Input input) throws IOException {
    Pages pages = Pages.of(input);
    ImageInfo info = describe(pages, input);
    try {
      return info.withAlpha(new PixelFormat(pages.chosen(), input).hasAlpha());
    } catch (ImageException e) {
      if (e.kind() != Kind.UNSUPPORTED) {
        throw e;
      }
      return info; // a page that cannot be shown still has a size
    }
  }

  @Override
  public Image create(Input input) throws IOException {
    Pages pages = Pages.of(input);
    Directory page = pages.chosen();
    ImageInfo info = describe(pages, input);
    Compression compression = Compression.of(page.number(Tag.COMPRESSION, 1));
    var format = new PixelFormat(page, input);
    var grid = new Grid(page, format, compression);
    grid.checkCost(input);
    var extents = new Extents(page, grid, input);
    var predictor = new Predictor(page, format, grid, compression, input);
    boolean comesAsRgb =
        format.photometric == Photometric.YCBCR && compression.isJpeg() && !grid.planar;
    var painter =
        new Painter(page, format, comesAsRgb ? Photometric.RGB : format.photometric, info, input);
    List<SampleReader> samples =
        Arrays.stream(format.shown())
            .mapToObj(sample -> new SampleReader(sample, format, grid, page.file().order()))
            .toList();
    try (Decompressor decompressor =
        switch (compression) {
          case NONE -> null;
          case JPEG, OLD_JPEG -> new JpegDecompressor(page, format, grid, extents, input);
          case LZW -> new LzwDecompressor(grid, new PieceData(page, grid, extents, input), input);
          case DEFLATE -> new DeflateDecompressor(grid, new PieceData(page, grid, extents, input));
          case PACK_BITS, FAX -> new LibraryDecompressor(page, grid, extents, library.get(), input);
        }) {
      var band = new Band(page, grid, extents, predictor, decompressor, input);
      if (!grid.planar && painter.takesStoredPixels()) {
        paintStored(band, grid, painter);
      } else {
        paint(band, grid, samples, format, painter);
      }
    }
    if (samples.stream().anyMatch(SampleReader::wasOutOfRange)) {
      reportRange(format, input);
    }
    if (pages.count() > 1 && input.page() == 1) {
      input.warn("only the first of the file's " + pages.count() + " pages is read");
    }
    return painter.finish();
  }

  /** Nothing says which negative value is black. Bytes are often marked as signed by mistake. */
  private static void reportRange(PixelFormat format, Input input) throws ImageException {
    if (format.floating) {
      input.warn("the TIFF has floats outside 0 to 1, which are clipped to black and white");
    } else if (format.bits(0) == 8) {
      input.warn("the TIFF has negative bytes, which are shown as if they had no sign");
    } else {
      throw Photometric.refusal("negative signed samples");
    }
  }

  private static ImageInfo describe(Pages pages, Input input) throws IOException {
    Directory page = pages.chosen();
    int width = page.number(Tag.IMAGE_WIDTH, 0);
    int height = page.number(Tag.IMAGE_LENGTH, 0);
    if (width <= 0 || height <= 0) {
      throw ImageException.malformed("the picture's width or height is not positive");
    }
    return ImageInfo.of(width, height)
        .withDepth(Math.max(1, Math.min(64, page.number(Tag.BITS_PER_SAMPLE, 1))))
        .withPages(pages.count())
        .withPixelAspect(Description.pixelAspect(page))
        .withMetadata(Description.metadata(page, input));
  }

  private static void paintStored(Band band, Grid grid, Painter painter) throws IOException {
    byte[][] pieces = band.pieces(0);
    for (int top = 0; top < grid.height; ) {
      int rows = band.load(top);
      for (int y = 0; y < rows; y++) {
        painter.paintStored(pieces, y, (int) grid.rowBytes(0));
      }
      top += rows;
    }
  }

  private static void paint(
      Band band, Grid grid, List<SampleReader> samples, PixelFormat format, Painter painter)
      throws IOException {
    byte[][][] pieces = new byte[samples.size()][][];
    for (int c = 0; c < pieces.length; c++) {
      pieces[c] = band.pieces(samples.get(c).plane);
    }
    for (int top = 0; top < grid.height; ) {
      int rows = band.load(top);
      for (int y = 0; y < rows; y++) {
        for (int c = 0; c < pieces.length; c++) {
          char[] channel =
              painter.channels[c < format.photometric.samples ? c : painter.channels.length - 1];
          for (int i = 0; i < grid.across; i++) {
            int left = i * grid.pieceWidth;
            int count = Math.min(grid.pieceWidth, grid.width - left);
            samples.get(c).read(pieces[c][i], y, channel, left, count);
          }
        }
        painter.paint();
      }
      top += rows;
    }
  }
}
