package dev.pixmount.heif;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import dev.pixmount.heif.bitstream.ColorCoding;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.heif.container.HeifFile;
import dev.pixmount.heif.container.Picture;
import dev.pixmount.heif.container.Rendition;
import dev.pixmount.heif.pixels.PlaneLines;
import dev.pixmount.heif.pixels.Planes;
import dev.pixmount.heif.pixels.ScaledLines;
import dev.pixmount.heif.pixels.Scanlines;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a picture's colours or of its alpha, and holds one row of tiles at a time. */
final class LayerReader implements Closeable {
  /** HEVC pads a picture to whole blocks, and some encoders leave it to ispe to cut that off. */
  private static final int MAX_PADDING = 63;

  private final TileDecoder decoder;
  private final HeifFile file;
  private final Picture picture;
  private final ColorCoding coding;
  private final Layout layout;
  private final int threads;
  private @Nullable TileRow held;

  /** The layout is grey or RGB, without alpha. */
  LayerReader(
      TileDecoder decoder, HeifFile file, Rendition.Layer layer, Layout layout, int threads) {
    this.threads = threads;
    this.decoder = decoder;
    this.file = file;
    this.layout = layout;
    picture = layer.picture();
    coding = layer.coding();
  }

  Scanlines open() throws IOException {
    return open(picture, picture.bounds(), null);
  }

  @Override
  public void close() {
    if (held != null) {
      held.close();
      held = null;
    }
  }

  /** The rows of a region, counted from its top. A cell of a grid is given its decoded row. */
  private Scanlines open(Picture part, Region region, @Nullable TileRow row) throws IOException {
    if (part instanceof Picture.Coded tile) {
      return openTile(tile, region, (row == null ? decode(List.of(tile)) : row).planes(tile));
    } else if (part instanceof Picture.Grid grid) {
      return new GridLines(grid, region);
    }
    var view = (Picture.View) part;
    Picture source = view.source();
    var full = new Region(0, 0, view.fullWidth(), view.fullHeight());
    var wanted =
        new Region(
            view.region().x() + region.x(),
            view.region().y() + region.y(),
            region.width(),
            region.height());
    return source.bounds().equals(full)
        ? open(source, wanted, row)
        : new ScaledLines(
            open(source, source.bounds(), row), source.bounds(), full, wanted, layout);
  }

  /** An AV1 frame of another size, as a layer may be, is scaled to the declared one. */
  private Scanlines openTile(Picture.Coded tile, Region region, Planes planes)
      throws ImageException {
    Region decoded = planes.bounds();
    int spareX = decoded.width() - tile.width();
    int spareY = decoded.height() - tile.height();
    boolean hevc = file.codec() == Codec.HEVC;
    if (Math.min(spareX, spareY) >= 0 && Math.max(spareX, spareY) <= (hevc ? MAX_PADDING : 0)) {
      return new PlaneLines(planes, coding, region, layout);
    } else if (hevc) {
      throw ImageException.malformed(
          "the picture's data has %sx%s pixels, but the file gives %sx%s"
              .formatted(decoded.width(), decoded.height(), tile.width(), tile.height()));
    }
    return new ScaledLines(
        new PlaneLines(planes, coding, decoded, layout), decoded, tile.bounds(), region, layout);
  }

  private TileRow decode(List<Picture.Coded> tiles) throws IOException {
    close();
    TileRow row = TileRow.decode(decoder, file, tiles, threads);
    held = row;
    return row;
  }

  /** Decodes the tiles that a region touches, when their first row is asked for. */
  private final class GridLines implements Scanlines {
    private final Picture.Grid grid;
    private final Region region;
    private final int cellWidth;
    private final int cellHeight;
    private final List<Cell> cells = new ArrayList<>();
    private int current = -1;

    GridLines(Picture.Grid grid, Region region) {
      this.grid = grid;
      this.region = region;
      cellWidth = grid.cells().get(0).width();
      cellHeight = grid.cells().get(0).height();
    }

    @Override
    public void read(int y, byte[] into, int offset) throws IOException {
      int line = region.y() + y;
      if (line / cellHeight != current) {
        current = line / cellHeight;
        openCells();
      }
      for (Cell cell : cells) {
        cell.lines().read(line % cellHeight, into, offset + cell.offset());
      }
    }

    private void openCells() throws IOException {
      int right = region.x() + region.width();
      int first = region.x() / cellWidth;
      int start = current * grid.columns();
      List<Picture> touched =
          grid.cells().subList(start + first, start + (right - 1) / cellWidth + 1);
      cells.clear();
      TileRow row = decode(touched.stream().map(cell -> cell.tiles().get(0)).toList());
      for (int i = 0; i < touched.size(); i++) {
        int left = (first + i) * cellWidth;
        int from = Math.max(0, region.x() - left);
        var part = new Region(from, 0, Math.min(cellWidth, right - left) - from, cellHeight);
        int offset = (left + from - region.x()) * layout.pixelBytes();
        cells.add(new Cell(open(touched.get(i), part, row), offset));
      }
    }
  }

  /** A tile's rows, and the byte at which they go into the grid's. */
  private record Cell(Scanlines lines, int offset) {}
}
