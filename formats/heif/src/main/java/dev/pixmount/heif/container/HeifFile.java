package dev.pixmount.heif.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import dev.pixmount.api.Region;
import dev.pixmount.common.metadata.MetadataQuota;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A file's primary picture, as its boxes describe it. */
public final class HeifFile {
  /** The properties that are applied, here or by the library, or that change no pixel. */
  private static final Set<String> KNOWN =
      Set.of(
          "a1lx", "a1op", "auxC", "av1C", "clap", "clli", "colr", "hvcC", "imir", "irot", "ispe",
          "lsel", "mdcv", "pasp", "pixi");

  private static final int MAX_DERIVATIONS = 3;
  private static final int MAX_PARTS = 1 << 17;

  /** What the items and properties of a meta box take on the heap, for each of its bytes. */
  private static final int HEAP_PER_BYTE = 16;

  private final Input input;
  private final ItemData data;
  private final Codec codec;

  /**
   * The coded pictures that the primary one is made of, and its alpha's. One may be there twice.
   */
  private final List<Item> tiles = new ArrayList<>();

  private final List<Item> grids = new ArrayList<>();
  private final List<Long> transforms;
  private final Region crop;
  private final boolean premultiplied;
  private final ImageInfo info;

  private HeifFile(Input input, Codec codec) throws IOException {
    this.input = input;
    this.codec = codec;
    data = new ItemData(input, input.open().skip(Long.MAX_VALUE));
    MetaBox meta = readMeta();
    Item primary = meta.primary();
    collect(primary, 0);
    Set<Item> colors = new HashSet<>(tiles);
    colors.add(primary);
    List<Item> alphas =
        meta.items().stream()
            .filter(
                item ->
                    item.isAlpha() && item.references("auxl").stream().anyMatch(colors::contains))
            .toList();
    for (Item alpha : alphas) {
      collect(alpha, 1);
    }
    transforms =
        Stream.concat(Stream.of(primary), alphas.stream())
            .flatMap(item -> item.properties().stream())
            .filter(box -> Set.of("clap", "irot", "imir").contains(box.type()))
            .map(meta::placeOf)
            .toList();
    Placement shown = Placement.of(primary);
    crop = shown.crop();
    premultiplied = !primary.references("prem").isEmpty();
    info =
        ImageInfo.of(crop.width(), crop.height())
            .withDepth(codec.depth(tiles.get(0)))
            .withAlpha(!alphas.isEmpty())
            .withMetadata(ItemMetadata.read(meta, tiles.get(0), shown.orientation(), data));
  }

  /** A file whose picture is in another codec is declined as of an unknown format. */
  public static HeifFile read(Input input, Codec codec) throws IOException {
    return guarded(codec, () -> new HeifFile(input, codec));
  }

  public ImageInfo info() {
    return info;
  }

  /** The part of the decoded picture that {@link #info} describes. */
  public Region crop() {
    return crop;
  }

  /** Where the contents of the boxes start that crop, turn or mirror the picture and its alpha. */
  public List<Long> transforms() {
    return transforms;
  }

  public boolean isPremultiplied() {
    return premultiplied;
  }

  public long length() {
    return data.fileLength();
  }

  /**
   * Checks every size that the library will allocate by against the pixel limit, and returns how
   * many pixels it will hold at most.
   */
  public long checkedPixels() throws IOException {
    input.check(Limit.PIXELS, (long) crop.width() * crop.height());
    return guarded(
        codec,
        () -> {
          Map<Item, Long> coded = new HashMap<>();
          double all = 0;
          long most = (long) crop.width() * crop.height();
          for (Item tile : tiles) {
            if (!coded.containsKey(tile)) {
              coded.put(tile, codec.codedPixels(tile, ByteBuffer.wrap(data.read(tile))));
            }
            most = Math.max(most, coded.get(tile));
            all += coded.get(tile);
          }
          for (Item grid : grids) {
            ByteBuffer layout = ByteBuffer.wrap(data.read(grid));
            int size = (layout.getInt() >> 16 & 1) == 0 ? 2 : 4;
            most =
                Math.max(
                    most, (long) ((double) Box.number(layout, size) * Box.number(layout, size)));
          }
          // Coders pad a picture to whole blocks, and a grid to whole tiles; alpha doubles that.
          input.check(
              Limit.PIXELS, most > 2L * crop.width() * crop.height() + (1 << 16) ? most : 0);
          input.check(
              Limit.PIXELS, all > 8.0 * crop.width() * crop.height() + (1 << 20) ? (long) all : 0);
          return most;
        });
  }

  private void collect(Item picture, int depth) throws ImageException {
    data.length(picture);
    Optional<String> unknown =
        picture.essential().stream().filter(type -> !KNOWN.contains(type)).findFirst();
    if (unknown.isPresent()) {
      throw ImageException.unsupported(
          "the "
              + codec.title()
              + " needs the property "
              + unknown.get()
              + ", which is not supported");
    }
    if (Codec.of(picture).isPresent()) {
      addTile(picture);
      return;
    }
    if (!picture.type().equals("grid") && !picture.type().equals("iden")) {
      throw ImageException.unsupported(
          "a HEIF picture of the type '" + picture.type() + "' is not supported");
    }
    if (depth == MAX_DERIVATIONS
        || picture.references("dimg").isEmpty()
        || tiles.size() + grids.size() > MAX_PARTS) {
      throw ImageException.malformed(
          "the " + codec.title() + " is derived from nothing, or from itself");
    }
    if (picture.type().equals("grid")) {
      grids.add(picture);
    }
    for (Item part : picture.references("dimg")) {
      collect(part, depth + 1);
    }
  }

  private void addTile(Item tile) throws ImageException {
    if (Codec.of(tile).orElseThrow() != codec) {
      throw tiles.isEmpty()
          ? new ImageException(Kind.UNKNOWN_FORMAT, "this is no " + codec.title())
          : ImageException.unsupported("a picture in two codecs is not supported");
    }
    tiles.add(tile);
  }

  private MetaBox readMeta() throws IOException {
    InputStream in = input.open();
    boolean sequence = false;
    for (long position = 0; ; ) {
      input.checkpoint();
      if (position == data.fileLength() && sequence) {
        throw ImageException.unsupported(
            "an animated " + codec.title() + " without a still is not supported");
      }
      ByteBuffer header = exactly(in, 8);
      long size = Integer.toUnsignedLong(header.getInt());
      String type = Box.fourLetters(header);
      long start = position + (size == 1 ? 16 : 8);
      position =
          size == 0 ? data.fileLength() : position + (size == 1 ? exactly(in, 8).getLong() : size);
      if (position < start) {
        throw ImageException.malformed("a box of the " + codec.title() + " has no valid length");
      } else if (position > data.fileLength()) {
        throw ImageException.truncated("the " + codec.title() + " ends in the middle of a box");
      } else if (type.equals("meta")) {
        return readMeta(in, start, position - start, sequence);
      }
      int brands = type.equals("ftyp") ? (int) Math.min(position - start, 256) : 0;
      sequence |=
          type.equals("moov")
              || ISO_8859_1
                  .decode(exactly(in, brands))
                  .toString()
                  .matches("(?s)(.{4})*(avis|msf1).*");
      in.skipNBytes(position - start - brands);
    }
  }

  private MetaBox readMeta(InputStream in, long start, long length, boolean sequence)
      throws IOException {
    new MetadataQuota(input).take(length);
    input.reserve(HEAP_PER_BYTE * Math.min(length, 1 << 21), 0);
    var meta = new MetaBox(exactly(in, (int) Math.min(length, Integer.MAX_VALUE - 8)), start);
    if (sequence) {
      input.warn("of an animated " + codec.title() + ", only the still is read");
    }
    return meta;
  }

  private ByteBuffer exactly(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw ImageException.truncated(
          "the " + codec.title() + " ends before its picture is described");
    }
    return ByteBuffer.wrap(bytes);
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
