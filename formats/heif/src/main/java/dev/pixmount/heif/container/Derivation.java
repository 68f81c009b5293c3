package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.heif.bitstream.StreamHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Follows an item to the coded items that it is made of (ISO/IEC 23008-12, section 6.6). */
final class Derivation {
  /** The properties that are applied, or that change no pixel. */
  private static final Set<String> KNOWN =
      Set.of(
          "a1lx", "a1op", "amve", "auxC", "av1C", "cclv", "clap", "clli", "colr", "hvcC", "imir",
          "irot", "ispe", "lsel", "mdcv", "pasp", "pixi");

  private static final int MAX_DEPTH = 3;

  /** Each tile starts a decoder. So many of 256 by 256 pixels fill the default pixel limit. */
  private static final int MAX_TILES = 4096;

  /** A grid's data has two bytes of flags, two counts and two sides. */
  private static final int GRID_BYTES = 12;

  private static final int HEADER_BYTES = 1 << 14;

  private final ItemData data;
  private final Codec codec;
  private final Map<Item, Item> alphas = new HashMap<>();
  private final Map<Item, StreamHeader> headers = new HashMap<>();
  private boolean foundCodec;

  Derivation(MetaBox meta, ItemData data, Codec codec) {
    this.data = data;
    this.codec = codec;
    for (Item item : meta.items()) {
      if (!item.references("auxl").isEmpty() && item.isAlpha()) {
        item.references("auxl").forEach(colors -> alphas.putIfAbsent(colors, item));
      }
    }
  }

  Placement place(Item item) throws IOException {
    return place(item, 0, Optional.empty());
  }

  StreamHeader header(Item coded) throws IOException {
    StreamHeader header = headers.get(coded);
    if (header == null) {
      header = codec.header(coded, data.start(coded, HEADER_BYTES));
      headers.put(coded, header);
    }
    return header;
  }

  /** The alpha of an item, brought to the size of its cropped colours. */
  Optional<Picture> alpha(Item item, Placement colors) throws IOException {
    Optional<Placement> found = findAlpha(item, colors.stored());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Placement alpha = found.get();
    // Many files crop and turn only the colours, and mean both.
    if (alpha.orientation() != 1 && alpha.orientation() != colors.orientation()) {
      throw ImageException.unsupported("alpha that is turned unlike its colours is not supported");
    }
    Picture shown = colors.picture();
    Picture whole = colors.stored();
    return Optional.of(
        alpha.isCropped() || alpha.stored().bounds().equals(shown.bounds())
            ? new Picture.View(alpha.picture(), shown.width(), shown.height(), shown.bounds())
            : new Picture.View(alpha.stored(), whole.width(), whole.height(), colors.crop()));
  }

  /** It belongs to the item, to the one that the item repeats, or to each tile. */
  private Optional<Placement> findAlpha(Item item, Picture colors) throws IOException {
    Item own = alphas.get(item);
    if (own != null) {
      return Optional.of(place(own));
    } else if (item.type().equals("iden")) {
      return findAlpha(item.references("dimg").get(0), colors);
    }
    List<Item> tiles = item.references("dimg");
    if (!(colors instanceof Picture.Grid grid) || tiles.stream().noneMatch(alphas::containsKey)) {
      return Optional.empty();
    }
    List<Picture> cells = new ArrayList<>();
    Picture first = grid.cells().get(0);
    for (Item tile : tiles) {
      Item alpha = alphas.get(tile);
      if (alpha == null) {
        throw ImageException.unsupported("alpha for only some tiles is not supported");
      }
      cells.add(
          new Picture.View(cell(alpha, item, 1), first.width(), first.height(), first.bounds()));
    }
    return Optional.of(
        new Placement(new Picture.Grid(grid.width(), grid.height(), grid.columns(), cells)));
  }

  private Placement place(Item item, int depth, Optional<Item> grid) throws IOException {
    for (String property : item.essential()) {
      if (!KNOWN.contains(property)) {
        throw ImageException.unsupported(
            "the %s needs the property %s, which is not supported"
                .formatted(codec.title(), property));
      }
    }
    if (Codec.of(item).isPresent()) {
      return new Placement(coded(item, grid.isPresent())).then(own(item, grid));
    } else if (!item.isPicture()) {
      throw ImageException.unsupported(
          "a HEIF picture of the type '" + item.type() + "' is not supported");
    }
    List<Item> sources = item.references("dimg");
    if (depth >= MAX_DEPTH || sources.isEmpty() || sources.contains(item)) {
      throw ImageException.malformed(
          "the " + codec.title() + " is derived from nothing, or from itself");
    } else if (item.type().equals("iden")) {
      return place(sources.get(0), depth + 1, grid).then(own(item, grid));
    } else if (grid.isPresent()) {
      throw ImageException.unsupported("a grid of grids is not supported");
    }
    return new Placement(grid(item, depth)).then(item.properties());
  }

  /** libavif repeats a grid's crop, turn and mirroring on each tile, and means them once. */
  private static List<Box> own(Item item, Optional<Item> grid) {
    return item.properties().stream()
        .filter(
            box -> !grid.flatMap(it -> it.property(box.type())).equals(Optional.of(box.bytes())))
        .toList();
  }

  private Picture coded(Item item, boolean isTile) throws IOException {
    if (Codec.of(item).orElseThrow() != codec) {
      throw foundCodec
          ? ImageException.unsupported("a picture in two codecs is not supported")
          : new ImageException(Kind.UNKNOWN_FORMAT, "this is no " + codec.title());
    }
    foundCodec = true;
    data.use(item, codec.configuration(item).limit());
    Optional<ByteBuffer> ispe = item.property("ispe");
    if (ispe.isEmpty()) {
      return new Picture.Coded(item, header(item).width(), header(item).height());
    }
    int width = side(ispe.get().getInt(4));
    int height = side(ispe.get().getInt(8));
    // Some cameras declare the size after the turn.
    return !isTile && header(item).width() == height && header(item).height() == width
        ? new Picture.Coded(item, header(item).width(), header(item).height())
        : new Picture.Coded(item, width, height);
  }

  /** A grid's data has its size, so its ispe, which may be that after the turn, is not read. */
  private Picture grid(Item item, int depth) throws IOException {
    ByteBuffer layout = data.start(item, GRID_BYTES);
    int sideBytes = (layout.getChar() & 1) == 0 ? 2 : 4;
    int rows = (layout.get() & 0xff) + 1;
    int columns = (layout.get() & 0xff) + 1;
    int width = side((int) Box.number(layout, sideBytes));
    int height = side((int) Box.number(layout, sideBytes));
    List<Item> tiles = item.references("dimg");
    if (tiles.size() != rows * columns) {
      throw ImageException.malformed(
          "a grid of %s by %s lists %s tiles".formatted(columns, rows, tiles.size()));
    } else if (tiles.size() > MAX_TILES) {
      throw ImageException.unsupported("a grid of more than 4,096 tiles is not supported");
    }
    List<Picture> cells = new ArrayList<>();
    for (Item tile : tiles) {
      cells.add(cell(tile, item, depth + 1));
    }
    Picture first = cells.get(0);
    if (cells.stream().anyMatch(cell -> !cell.bounds().equals(first.bounds()))) {
      throw ImageException.malformed("the tiles of a grid differ in size");
    } else if ((long) columns * first.width() < width || (long) rows * first.height() < height) {
      throw ImageException.malformed("the tiles of a grid do not cover it");
    }
    return new Picture.Grid(width, height, columns, cells);
  }

  private Picture cell(Item tile, Item grid, int depth) throws IOException {
    data.input().checkpoint();
    Placement placed = place(tile, depth, Optional.of(grid));
    if (placed.orientation() != 1) {
      throw ImageException.unsupported("a tile with a turn of its own is not supported");
    }
    return placed.picture();
  }

  private static int side(int pixels) throws ImageException {
    if (pixels <= 0) {
      throw ImageException.malformed("the picture's width or height is zero or too large");
    }
    return pixels;
  }
}
