package dev.pixmount.benchmarks.sharp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out a HEIC as phones do: a grid of tiles, and a thumbnail. The encoders that Debian has
 * write no grids. Item 1 is the grid, item 2 the thumbnail, and the tiles follow.
 */
final class PhoneHeic {
  static final int TILE = 512;

  private static final int GRID = 1;
  private static final int THUMBNAIL = 2;

  private final List<byte[]> data = new ArrayList<>();
  private final byte[] properties;

  /**
   * The thumbnail and the tiles are each a HEIC of one picture, and the tiles were coded alike.
   *
   * @param profile an ICC profile, or no bytes for sRGB
   * @param turns quarter turns to the left
   */
  PhoneHeic(
      int width, int height, byte[] thumbnail, List<byte[]> tiles, byte[] profile, int turns) {
    int lastRowAndColumn = 256 * ((height - 1) / TILE) + (width - 1) / TILE;
    data.add(shorts(0, lastRowAndColumn, width, height));
    Stream.concat(Stream.of(thumbnail), tiles.stream())
        .map(file -> find("mdat", file))
        .forEach(mdat -> data.add(Arrays.copyOfRange(mdat, 8, mdat.length)));
    byte[] shared =
        box(
            "ipco",
            profile.length > 0
                ? box("colr", text("prof"), profile)
                : box("colr", text("nclx"), shorts(1, 13, 6), new byte[] {(byte) 0x80}),
            box("irot", new byte[] {(byte) turns}),
            box("ispe", shorts(0, 0, 0, width, 0, height)),
            find("hvcC", thumbnail),
            find("ispe", thumbnail),
            find("hvcC", tiles.get(0)),
            find("ispe", tiles.get(0)));
    var uses = new ByteArrayOutputStream();
    uses.writeBytes(join(shorts(GRID), new byte[] {3, 1, 3, 2}));
    uses.writeBytes(join(shorts(THUMBNAIL), new byte[] {4, 1, 4, 5, 2}));
    tileIds().forEach(id -> uses.writeBytes(join(shorts(id), new byte[] {3, 1, 6, 7})));
    properties = box("iprp", shared, box("ipma", shorts(0, 0, 0, data.size()), uses.toByteArray()));
  }

  byte[] file() {
    byte[] brands = box("ftyp", text("heic"), shorts(0, 0), text("mif1heic"));
    int start = brands.length + meta(0).length + 8;
    return join(brands, meta(start), box("mdat", data.toArray(byte[][]::new)));
  }

  private byte[] meta(int start) {
    var places = new ByteArrayOutputStream();
    var kinds = new ByteArrayOutputStream();
    for (int id = 1, at = start; id <= data.size(); id++) {
      int length = data.get(id - 1).length;
      places.writeBytes(shorts(id, 0, 1, at >> 16, at, length >> 16, length));
      int hidden = id > THUMBNAIL ? 1 : 0;
      kinds.writeBytes(
          box("infe", shorts(0x200, hidden, id, 0), text(id == GRID ? "grid\0" : "hvc1\0")));
      at += length;
    }
    return box(
        "meta",
        shorts(0, 0),
        box("hdlr", new byte[8], text("pict"), new byte[13]),
        box("pitm", shorts(0, 0, GRID)),
        box("iloc", shorts(0, 0, 0x4400, data.size()), places.toByteArray()),
        box("iinf", shorts(0, 0, data.size()), kinds.toByteArray()),
        box(
            "iref",
            shorts(0, 0),
            box("dimg", shorts(GRID, data.size() - THUMBNAIL), shorts(tileIds().toArray())),
            box("thmb", shorts(THUMBNAIL, 1, GRID))),
        properties);
  }

  private IntStream tileIds() {
    return IntStream.rangeClosed(THUMBNAIL + 1, data.size());
  }

  /** The first box of a type, with its header. */
  private static byte[] find(String type, byte[] file) {
    int start = new String(file, ISO_8859_1).indexOf(type) - 4;
    return Arrays.copyOfRange(file, start, start + ByteBuffer.wrap(file).getInt(start));
  }

  private static byte[] box(String type, byte[]... parts) {
    byte[] content = join(parts);
    int size = 8 + content.length;
    return join(shorts(size >> 16, size), text(type), content);
  }

  private static byte[] join(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] shorts(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
    IntStream.of(values).forEach(value -> bytes.putShort((short) value));
    return bytes.array();
  }

  private static byte[] text(String letters) {
    return letters.getBytes(ISO_8859_1);
  }
}
