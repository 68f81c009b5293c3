package dev.pixmount.heif.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.common.metadata.MetadataQuota;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What a file's outermost boxes hold.
 *
 * @param sequence whether there is a track of pictures beside the items
 */
record TopLevel(MetaBox meta, boolean sequence) {
  /** What the items and properties of a meta box take on the heap, for each of its bytes. */
  private static final int HEAP_PER_BYTE = 16;

  private static final int BRAND_BYTES = 256;

  static TopLevel read(Input input, long fileLength, Codec codec) throws IOException {
    InputStream in = input.open();
    String brands = "";
    boolean sequence = false;
    for (long position = 0; position < fileLength || !sequence; ) {
      input.checkpoint();
      ByteBuffer header = exactly(in, 8, codec);
      long size = Integer.toUnsignedLong(header.getInt());
      String type = Box.fourLetters(header);
      long start = position + (size == 1 ? 16 : 8);
      position =
          size == 0 ? fileLength : position + (size == 1 ? exactly(in, 8, codec).getLong() : size);
      long length = position - start;
      if (position < start) {
        throw ImageException.malformed("a box of the " + codec.title() + " has no valid length");
      } else if (position > fileLength) {
        throw ImageException.truncated("the " + codec.title() + " ends in the middle of a box");
      } else if (type.equals("meta")) {
        ByteBuffer content = readMeta(input, in, length, codec);
        // A sequence may have a meta box for its EXIF data alone.
        if (!sequence || MetaBox.hasPrimary(content)) {
          return new TopLevel(new MetaBox(content, start), sequence);
        }
      } else if (type.equals("ftyp")) {
        brands = ISO_8859_1.decode(exactly(in, Math.min(length, BRAND_BYTES), codec)).toString();
        sequence |= has(brands, "avis|msf1|hev[cxms]");
        in.skipNBytes(length - brands.length());
      } else {
        sequence |= type.equals("moov");
        in.skipNBytes(length);
      }
    }
    throw noStill(brands, codec);
  }

  /** Without items, only the brands tell the codec. */
  private static ImageException noStill(String brands, Codec codec) {
    Optional<Codec> named =
        has(brands, "avi[fso]")
            ? Optional.of(Codec.AV1)
            : Optional.of(Codec.HEVC).filter(hevc -> has(brands, "he[iv][cxms]"));
    return named.orElse(codec) != codec
        ? new ImageException(Kind.UNKNOWN_FORMAT, "this is no " + codec.title())
        : ImageException.unsupported(
            named.map(Codec::sequenceTitle).orElse("a HEIF sequence")
                + " without a still is not supported");
  }

  private static boolean has(String brands, String pattern) {
    return brands.matches("(?s)(.{4})*(" + pattern + ").*");
  }

  private static ByteBuffer readMeta(Input input, InputStream in, long length, Codec codec)
      throws IOException {
    new MetadataQuota(input).take(length);
    input.reserve(HEAP_PER_BYTE * Math.min(length, 1 << 21), 0);
    return exactly(in, length, codec);
  }

  private static ByteBuffer exactly(InputStream in, long count, Codec codec) throws IOException {
    byte[] bytes = in.readNBytes((int) Math.min(count, Integer.MAX_VALUE - 8));
    if (bytes.length < count) {
      throw ImageException.truncated(
          "the " + codec.title() + " ends before its picture is described");
    }
    return ByteBuffer.wrap(bytes);
  }
}
