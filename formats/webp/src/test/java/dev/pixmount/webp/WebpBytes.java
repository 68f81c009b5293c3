package dev.pixmount.webp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;

/** Puts files together chunk by chunk. */
final class WebpBytes {
  static final WebpFormat WEBP = new WebpFormat("");
  static final int NO_BLEND = 2;
  static final int DISPOSE = 1;

  private WebpBytes() {}

  static byte[] write(Frames frames, WriteOptions options) throws IOException {
    var out = new ByteArrayOutputStream();
    WEBP.encode(frames, out, options);
    return out.toByteArray();
  }

  static byte[] lossless(Frames frames) throws IOException {
    return write(frames, WriteOptions.defaults().with(Option.flag("lossless"), true));
  }

  static byte[] file(byte[]... chunks) {
    return chunk("RIFF", "WEBP".getBytes(UTF_8), join(chunks));
  }

  static byte[] chunk(String type, byte[]... parts) {
    byte[] body = join(parts);
    return join(type.getBytes(UTF_8), number(body.length, 4), body, new byte[body.length & 1]);
  }

  static byte[] animationHeader(int width, int height) {
    return join(
        chunk("VP8X", number(0x12, 4), number(width - 1, 3), number(height - 1, 3)),
        chunk("ANIM", new byte[6]));
  }

  /** A frame of two by two pixels in one colour. */
  static byte[] frame(int left, int argb, int flags) throws IOException {
    byte[] still = lossless(Frames.of(Image.of(2, 2, new int[] {argb}, new byte[4])));
    return chunk(
        "ANMF",
        number(left / 2, 3),
        number(0, 3),
        number(1, 3),
        number(1, 3),
        number(40, 3),
        number(flags, 1),
        Arrays.copyOfRange(still, 12, still.length));
  }

  private static byte[] number(int value, int bytes) {
    return Arrays.copyOf(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array(), bytes);
  }

  private static byte[] join(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
