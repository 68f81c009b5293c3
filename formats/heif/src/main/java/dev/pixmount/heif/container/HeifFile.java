package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.bitstream.ColorCoding;
import dev.pixmount.heif.bitstream.StreamHeader;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.List;
import java.util.Optional;

/** The picture of a file that a call asks for, as its boxes and its first tile describe it. */
public final class HeifFile {
  private static final int MAX_ITEM_BYTES = 1 << 30;

  private final ItemData data;
  private final Codec codec;
  private final Layer colors;
  private final Optional<Layer> alpha;
  private final boolean premultiplied;
  private final Layout layout;
  private final ImageInfo info;

  private HeifFile(Input input, Codec codec) throws IOException {
    this.codec = codec;
    long length = input.open().skip(Long.MAX_VALUE);
    data = new ItemData(input, length);
    TopLevel file = TopLevel.read(input, length, codec);
    List<Item> pages = file.meta().pages();
    Item item = pages.get(input.page() <= pages.size() ? input.page() - 1 : 0);
    var derivation = new Derivation(file.meta(), data, codec);
    Placement placed = derivation.place(item);
    Item tile = placed.stored().tiles().get(0).item();
    StreamHeader header = derivation.header(tile);
    var described = new ColorBoxes(item, tile);
    // HEVC's samples have the limited range, unless something says otherwise.
    colors = new Layer(placed.picture(), described.coding(header, false));
    Optional<Picture> opacity = derivation.alpha(item, placed);
    alpha = opacity.isEmpty() ? Optional.empty() : Optional.of(alpha(opacity.get(), derivation));
    premultiplied = !item.references("prem").isEmpty() || !tile.references("prem").isEmpty();
    boolean gray = header.chroma() == Chroma.NONE && described.suitsGray();
    layout = Layout.of(gray, alpha.isPresent(), header.depth());
    var metadata = new ItemMetadata(data);
    metadata.addColors(described.profile(), colors.coding(), gray);
    info =
        ImageInfo.of(placed.crop().width(), placed.crop().height())
            .withDepth(header.depth())
            .withAlpha(alpha.isPresent())
            .withPages(pages.size())
            .withMetadata(metadata.finish(file.meta(), item, placed.orientation()));
    if (file.sequence()) {
      input.warn("of " + codec.sequenceTitle() + ", only the still is read");
    }
  }

  /** A file whose picture is in another codec is declined as of an unknown format. */
  public static HeifFile read(Input input, Codec codec) throws IOException {
    return guarded(codec, () -> new HeifFile(input, codec));
  }

  public Codec codec() {
    return codec;
  }

  public ImageInfo info() {
    return info;
  }

  public Layout layout() {
    return layout;
  }

  public Layer colors() {
    return colors;
  }

  /** It has the size of the colours. */
  public Optional<Layer> alpha() {
    return alpha;
  }

  public boolean isPremultiplied() {
    return premultiplied;
  }

  /** The bytes of a tile's data and configuration. */
  public long length(Picture.Coded tile) throws ImageException {
    long length = data.length(tile.item()) + codec.configuration(tile.item()).limit();
    if (length > MAX_ITEM_BYTES) {
      throw ImageException.unsupported("a coded picture of more than 1 GiB is not supported");
    }
    return length;
  }

  /** Reads a tile. That takes twice its {@link #length} on the heap, which the caller reserves. */
  public CodedPicture load(Picture.Coded tile) throws IOException {
    return guarded(
        codec, () -> codec.picture(tile.item(), data.start(tile.item(), MAX_ITEM_BYTES)));
  }

  /** Encoders that say nothing of alpha's range use all of it. */
  private static Layer alpha(Picture picture, Derivation derivation) throws IOException {
    Item tile = picture.tiles().get(0).item();
    return new Layer(picture, new ColorBoxes(tile, tile).coding(derivation.header(tile), true));
  }

  private static <T> T guarded(Codec codec, Parse<T> parse) throws IOException {
    try {
      return parse.run();
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw ImageException.malformed(
          "a box or a header in the " + codec.title() + " is shorter than what it holds");
    }
  }

  /** A picture's colours or its alpha, with what their samples mean. */
  public record Layer(Picture picture, ColorCoding coding) {}

  private interface Parse<T> {
    T run() throws IOException;
  }
}
