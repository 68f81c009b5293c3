package dev.pixmount.webp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Region;
import dev.pixmount.common.animation.ChangedRegion;
import dev.pixmount.natives.NativeBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes one file. An animation's frames store the rectangle that changed. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer here is allocated here
final class WebpWriter {
  private static final int MAX_SIDE = 16_383;
  private static final int MAX_DELAY = 0xffffff;
  private static final int MAX_LOOPS = 0xffff;
  private static final long MAX_FILE = 0xfffffff6L;

  private final LibWebp library;
  private final WebpOptions options;
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean alpha;
  private boolean needsExtendedHeader;

  WebpWriter(LibWebp library, WebpOptions options) {
    this.library = library;
    this.options = options;
  }

  List<String> write(Frames frames, OutputStream out) throws IOException {
    ImageInfo info = frames.info();
    if (Math.max(info.width(), info.height()) > MAX_SIDE) {
      throw ImageException.unsupported("WebP cannot hold more than 16,383 pixels on a side");
    }
    try (var body = new Spool()) {
      body.add(chunk("ICCP", info.metadata().profile()));
      if (info.frames() == 1) {
        body.add(
            encode(
                rgb(frames.next().orElseThrow()), new Region(0, 0, info.width(), info.height())));
      } else {
        addAnimation(frames, body);
      }
      body.add(chunk("EXIF", info.metadata().exif()));
      body.add(chunk("XMP ", info.metadata().xmp()));
      byte[] header = extendedHeader(info);
      long length = 4 + header.length + body.length();
      if (length > MAX_FILE) {
        throw ImageException.unsupported("WebP cannot hold more than 4 GiB");
      }
      out.write(bytes(12).put(ascii("RIFF")).putInt((int) length).put(ascii("WEBP")).array());
      out.write(header);
      body.writeTo(out);
    }
    return List.copyOf(warnings);
  }

  /** Empty for a plain still, which needs none. */
  private byte[] extendedHeader(ImageInfo info) {
    Metadata metadata = info.metadata();
    int flags =
        (metadata.profile().isPresent() ? 0x20 : 0)
            | (metadata.exif().isPresent() ? 0x08 : 0)
            | (metadata.xmp().isPresent() ? 0x04 : 0)
            | (info.frames() > 1 ? WebpFile.ANIMATION_FLAG : 0);
    ByteBuffer header =
        put24(bytes(10).putInt(flags | (alpha ? 0x10 : 0)), info.width() - 1, info.height() - 1);
    return chunk(
        "VP8X", Optional.of(header.array()).filter(all -> flags != 0 || needsExtendedHeader));
  }

  private void addAnimation(Frames frames, Spool body) throws IOException {
    int loops = frames.info().loopCount();
    if (loops > MAX_LOOPS) {
      warnings.add("lowered the loop count to the 65,535 that webp can hold");
    }
    body.add(
        chunk(
            "ANIM",
            Optional.of(bytes(6).putInt(0).putChar((char) Math.min(loops, MAX_LOOPS)).array())));
    Image previous = null;
    for (Optional<Image> next = frames.next(); next.isPresent(); next = frames.next()) {
      Image image = rgb(next.get());
      Region changed =
          previous == null
              ? new Region(0, 0, image.width(), image.height())
              : ChangedRegion.between(previous, image);
      // A frame can only start at even coordinates.
      var region =
          new Region(
              changed.x() & ~1,
              changed.y() & ~1,
              changed.width() + changed.x() % 2,
              changed.height() + changed.y() % 2);
      byte[] data = encode(image, region);
      ByteBuffer frame =
          put24(
              bytes(Frame.HEADER + data.length),
              region.x() / 2,
              region.y() / 2,
              region.width() - 1,
              region.height() - 1,
              millis(image.delay()));
      int replacesAndStays = 2;
      body.add(chunk("ANMF", Optional.of(frame.put((byte) replacesAndStays).put(data).array())));
      previous = image;
    }
  }

  /** The chunks of one bitstream. */
  private byte[] encode(Image image, Region region) throws IOException {
    int pixelBytes = image.layout().pixelBytes();
    int stride = region.width() * pixelBytes;
    var pixels = new NativeBuffer((long) stride * region.height());
    for (int y = 0; y < region.height(); y++) {
      pixels
          .pointer()
          .write(
              (long) y * stride,
              image.pixels(),
              ((region.y() + y) * image.width() + region.x()) * pixelBytes,
              stride);
    }
    byte[] file = library.encode(pixels, region.width(), region.height(), image.layout(), options);
    var chunks = new RiffReader(new ByteArrayInputStream(file), WebpFile.FILE_HEADER);
    chunks.next(file.length);
    Bitstream data = Bitstream.read(chunks, file.length);
    alpha |= data.hasAlpha();
    needsExtendedHeader |= data.hasAlpha() && !data.isLossless();
    return Arrays.copyOfRange(file, (int) data.start(), file.length);
  }

  private int millis(Duration delay) {
    long rounded =
        delay.toSeconds() > MAX_DELAY
            ? MAX_DELAY
            : Math.min(MAX_DELAY, delay.plusNanos(500_000).toMillis());
    if (!delay.equals(Duration.ofMillis(rounded))) {
      warnings.add("rounded the delays to the milliseconds that webp can hold");
    }
    return (int) rounded;
  }

  private static Image rgb(Image image) {
    return image.convert(Layout.of(false, image.hasAlpha(), 8));
  }

  /** Empty if there is no content. */
  private static byte[] chunk(String type, Optional<byte[]> content) {
    return content
        .map(
            all ->
                bytes(RiffReader.CHUNK_HEADER + all.length + all.length % 2)
                    .put(ascii(type))
                    .putInt(all.length)
                    .put(all)
                    .array())
        .orElse(new byte[0]);
  }

  private static ByteBuffer put24(ByteBuffer into, int... values) {
    Arrays.stream(values).forEach(value -> into.putChar((char) value).put((byte) (value >> 16)));
    return into;
  }

  private static ByteBuffer bytes(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
