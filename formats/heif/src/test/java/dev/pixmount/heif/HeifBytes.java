package dev.pixmount.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts files together box by box, around coded data that the test gives. */
final class HeifBytes {
  /** The property that makes an item alpha. */
  static final byte[] ALPHA =
      box("auxC", ints(0), "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0".getBytes(UTF_8));

  private final List<byte[]> infos = new ArrayList<>();
  private final List<byte[]> contents = new ArrayList<>();
  private final List<byte[]> properties = new ArrayList<>();
  private final List<byte[]> associations = new ArrayList<>();
  private final List<byte[]> references = new ArrayList<>();

  /** Adds an item. They are numbered from 1, which is the primary one. */
  HeifBytes item(String type, byte[] content, byte[]... boxes) {
    contents.add(content);
    infos.add(box("infe", ints(2 << 24, contents.size() << 16), (type + "\0").getBytes(UTF_8)));
    ByteBuffer entry =
        ByteBuffer.allocate(3 + boxes.length)
            .putShort((short) contents.size())
            .put((byte) boxes.length);
    for (byte[] property : boxes) {
      properties.add(property);
      entry.put((byte) (0x80 | properties.size()));
    }
    associations.add(entry.array());
    return this;
  }

  HeifBytes reference(String type, int from, int... targets) {
    ByteBuffer body =
        ByteBuffer.allocate(4 + 2 * targets.length).putInt(from << 16 | targets.length);
    IntStream.of(targets).forEach(target -> body.putShort((short) target));
    references.add(box(type, body.array()));
    return this;
  }

  byte[] end() {
    byte[] brands = box("ftyp", "avif\0\0\0\0avifmif1".getBytes(UTF_8));
    int start = brands.length + meta(0).length + 8;
    return join(List.of(brands, meta(start), box("mdat", join(contents))));
  }

  private byte[] meta(int dataStart) {
    ByteBuffer places =
        ByteBuffer.allocate(8 + 14 * contents.size())
            .putInt(0)
            .putInt(0x4400 << 16 | contents.size());
    for (int i = 0, at = dataStart; i < contents.size(); at += contents.get(i++).length) {
      places.putInt((i + 1) << 16).putShort((short) 1).putInt(at).putInt(contents.get(i).length);
    }
    return box(
        "meta",
        ints(0),
        box("hdlr", ints(0, 0), "pict".getBytes(UTF_8), new byte[13]),
        box("pitm", ints(0), new byte[] {0, 1}),
        box("iloc", places.array()),
        box("iinf", ints(0), new byte[] {0, (byte) infos.size()}, join(infos)),
        box("iref", ints(0), join(references)),
        box(
            "iprp",
            box("ipco", join(properties)),
            box("ipma", ints(0, associations.size()), join(associations))));
  }

  /** The data of a grid item. */
  static byte[] grid(int columns, int rows, int width, int height) {
    return ints((rows - 1) << 8 | (columns - 1), width << 16 | height);
  }

  /** A colour description with the full range. */
  static byte[] nclx(int primaries, int transfer, int matrix) {
    byte[] codes = {0, (byte) primaries, 0, (byte) transfer, 0, (byte) matrix, -128};
    return box("colr", "nclx".getBytes(UTF_8), codes);
  }

  static byte[] size(int width, int height) {
    return box("ispe", ints(0, width, height));
  }

  static byte[] box(String type, byte[]... parts) {
    byte[] body = join(List.of(parts));
    return join(List.of(ints(8 + body.length), type.getBytes(UTF_8), body));
  }

  /** The content of a file's first box of a type. */
  static byte[] contentOf(byte[] file, String type) {
    int at = new String(file, ISO_8859_1).indexOf(type);
    return Arrays.copyOfRange(file, at + 4, at - 4 + ByteBuffer.wrap(file).getInt(at - 4));
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] join(List<byte[]> parts) {
    var all = new ByteArrayOutputStream();
    parts.forEach(all::writeBytes);
    return all.toByteArray();
  }
}
