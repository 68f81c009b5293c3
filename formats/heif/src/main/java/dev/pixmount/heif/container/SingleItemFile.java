package dev.pixmount.heif.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.heif.bitstream.CodedPicture;
import dev.pixmount.heif.bitstream.ColorCoding;
import java.nio.ByteBuffer;
import java.util.stream.Stream;

/** Writes the plainest file that can hold a coded picture, which every libheif reads alike. */
public final class SingleItemFile {
  private static final int BOX_HEADER = 8;

  private SingleItemFile() {}

  /** All of the file that comes before the picture's data. */
  public static byte[] head(Codec codec, CodedPicture picture, ColorCoding colors) {
    byte[] brands = box("ftyp", text(codec.brand()), ints(0), text("mif1" + codec.brand()));
    byte[] properties = properties(codec, picture, colors);
    int length = picture.data().limit();
    int start = brands.length + meta(codec, properties, 0, length).length + BOX_HEADER;
    return join(
        brands, meta(codec, properties, start, length), ints(BOX_HEADER + length), text("mdat"));
  }

  private static byte[] meta(Codec codec, byte[] properties, int start, int length) {
    byte[] entry = box("infe", ints(2 << 24), shorts(1, 0), text(codec.itemType() + "\0"));
    return box(
        "meta",
        ints(0),
        box("hdlr", ints(0, 0), text("pict"), new byte[13]),
        box("pitm", ints(0), shorts(1)),
        // Places and lengths have four bytes. There is one item, in this file, in one extent.
        box("iloc", ints(0), shorts(0x4400, 1, 1, 0, 1), ints(start, length)),
        box("iinf", ints(0), shorts(1), entry),
        properties);
  }

  private static byte[] properties(Codec codec, CodedPicture picture, ColorCoding colors) {
    byte[] configuration = new byte[picture.configuration().limit()];
    picture.configuration().get(0, configuration);
    return box(
        "iprp",
        box(
            "ipco",
            box(codec.configurationType(), configuration),
            box("ispe", ints(0, picture.header().width(), picture.header().height())),
            box(
                "colr",
                text("nclx"),
                shorts(colors.primaries(), colors.transfer(), colors.matrix()),
                new byte[] {(byte) (colors.fullRange() ? 0x80 : 0)})),
        // The item has those three, of which the first is essential.
        box("ipma", ints(0, 1), shorts(1), new byte[] {3, (byte) 0x81, 2, 3}));
  }

  private static byte[] box(String type, byte[]... parts) {
    byte[] content = join(parts);
    return join(ints(BOX_HEADER + content.length), text(type), content);
  }

  private static byte[] join(byte[]... parts) {
    ByteBuffer all = ByteBuffer.allocate(Stream.of(parts).mapToInt(part -> part.length).sum());
    Stream.of(parts).forEach(all::put);
    return all.array();
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] shorts(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
    for (int value : values) {
      bytes.putShort((short) value);
    }
    return bytes.array();
  }

  private static byte[] text(String letters) {
    return letters.getBytes(ISO_8859_1);
  }
}
