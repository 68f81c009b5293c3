package dev.pixmount.heif.container;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.heif.bitstream.CodedPicture;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The picture of a file that a call asks for, as its boxes and its first tile describe it. */
public final class HeifFile {
  private static final int MAX_ITEM_BYTES = 1 << 30;

  /** No more are looked at. A real picture has one or two. */
  private static final int MAX_THUMBNAILS = 4;

  private final ItemData data;
  private final Codec codec;
  private final Derivation derivation;
  private final Rendition picture;
  private final MetaBox meta;
  private final Item item;
  private final ImageInfo info;

  private HeifFile(Input input, Codec codec) throws IOException {
    this.codec = codec;
    long length = input.open().skip(Long.MAX_VALUE);
    data = new ItemData(input, length);
    TopLevel file = TopLevel.read(input, length, codec);
    meta = file.meta();
    List<Item> pages = meta.pages();
    item = pages.get(input.page() <= pages.size() ? input.page() - 1 : 0);
    derivation = new Derivation(meta, data, codec);
    picture = new Rendition(item, derivation);
    var metadata = new ItemMetadata(data);
    metadata.addColors(picture.profile(), picture.colors().coding(), picture.layout().isGray());
    info =
        ImageInfo.of(picture.width(), picture.height())
            .withDepth(picture.depth())
            .withAlpha(picture.alpha().isPresent())
            .withPages(pages.size())
            .withMetadata(metadata.finish(meta, item, picture.orientation()));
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

  public Rendition picture() {
    return picture;
  }

  /**
   * The smallest of the picture's thumbnails that can stand for it, and is smaller by no more than
   * a factor. Throws if one of them cannot be described.
   */
  public Optional<Rendition> thumbnail(int maxShrink) throws IOException {
    List<Rendition> all = new ArrayList<>();
    for (Item small : maxShrink > 1 ? thumbnails() : List.<Item>of()) {
      all.add(guarded(codec, () -> new Rendition(small, derivation)));
    }
    return all.stream()
        .filter(small -> small.canStandFor(picture, maxShrink))
        .min(Comparator.comparingInt(Rendition::width));
  }

  private List<Item> thumbnails() {
    return meta.items().stream()
        .filter(other -> other.references("thmb").contains(item))
        .limit(MAX_THUMBNAILS)
        .toList();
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

  private static <T> T guarded(Codec codec, Parse<T> parse) throws IOException {
    try {
      return parse.run();
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw ImageException.malformed(
          "a box or a header in the " + codec.title() + " is shorter than what it holds");
    }
  }

  private interface Parse<T> {
    T run() throws IOException;
  }
}
