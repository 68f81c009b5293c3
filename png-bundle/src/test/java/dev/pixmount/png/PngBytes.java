package dev.pixmount.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Builds PNG files by hand. */
final class PngBytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int sequence;

  PngBytes() {
    out.writeBytes(hex("89504e470d0a1a0a"));
  }

  static PngBytes of(int width, int height, int depth, int colorType) {
    return new PngBytes().header(width, height, depth, colorType, 0);
  }

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static byte[] zlib(byte[] raw) {
    var bytes = new ByteArrayOutputStream();
    try (var deflating = new DeflaterOutputStream(bytes)) {
      deflating.write(raw);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  PngBytes header(int width, int height, int depth, int colorType, int interlace) {
    return chunk(
        "IHDR",
        hex("%08x%08x%02x%02x0000%02x".formatted(width, height, depth, colorType, interlace)));
  }

  PngBytes chunk(String type, byte[]... parts) {
    var body = new ByteArrayOutputStream();
    body.writeBytes(type.getBytes(ISO_8859_1));
    Stream.of(parts).forEach(body::writeBytes);
    var crc = new CRC32();
    crc.update(body.toByteArray());
    out.writeBytes(hex("%08x".formatted(body.size() - 4)));
    out.writeBytes(body.toByteArray());
    out.writeBytes(hex("%08x".formatted(crc.getValue())));
    return this;
  }

  PngBytes spoilChecksum() {
    byte[] bytes = out.toByteArray();
    bytes[bytes.length - 1]++;
    out.reset();
    out.writeBytes(bytes);
    return this;
  }

  PngBytes rows(String filteredRows) {
    return chunk("IDAT", zlib(hex(filteredRows)));
  }

  PngBytes animation(int frames) {
    return chunk("acTL", hex("%08x00000000".formatted(frames)));
  }

  /** A frame of one row, shown for a thirtieth of a second. */
  PngBytes frame(int left, int width, int dispose, int blend) {
    return chunk(
        "fcTL",
        hex(
            "%08x%08x00000001%08x00000000 0001001e %02x%02x"
                .formatted(sequence++, width, left, dispose, blend)));
  }

  PngBytes frameRows(String filteredRows) {
    return chunk("fdAT", hex("%08x".formatted(sequence++)), zlib(hex(filteredRows)));
  }

  byte[] end() {
    return chunk("IEND").out.toByteArray();
  }
}
