package dev.pixmount.isolation.wire;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The API's values on a link. What their own checks refuse is an unchecked exception. */
public final class Values {
  private Values() {}

  public static void put(Link link, ImageInfo info) {
    link.put(info.format()).put(info.width()).put(info.height()).put(info.depth());
    link.put(info.hasAlpha()).put(info.frames()).put(info.loopCount()).put(info.pages());
    put(link, info.pixelAspect());
    put(link, info.metadata());
  }

  public static ImageInfo info(Link link) {
    String format = link.text();
    return ImageInfo.of(whole(link), whole(link))
        .withFormat(format)
        .withDepth(whole(link))
        .withAlpha(link.flag())
        .withAnimation(whole(link), whole(link))
        .withPages(whole(link))
        .withPixelAspect(decimal(link))
        .withMetadata(metadata(link));
  }

  /** The pixels come last, so that a reader without room for them can skip to the end. */
  public static void put(Link link, Image image) {
    link.put(image.width()).put(image.height()).put(image.layout());
    putPalette(link, image.palette());
    put(link, image.metadata());
    link.put(image.delay().toSeconds()).put(image.delay().toNanosPart()).put(image.warnings());
    link.putRaw(image.pixels(), 0, image.pixels().length);
  }

  /** Reads the whole image from the link, even if the allocator refuses it. */
  public static Image image(Link link, Allocator allocator) throws ImageException {
    int width = whole(link);
    int height = link.count(Integer.MAX_VALUE / Math.max(1, width));
    Layout layout = link.oneOf(Layout.values());
    int[] palette = palette(link);
    Metadata metadata = metadata(link);
    Duration delay = Duration.ofSeconds(link.number(), link.number());
    var warnings = link.texts();
    long length = (long) width * height * layout.pixelBytes();
    byte[] pixels;
    try {
      pixels = allocator.allocate(length);
    } catch (ImageException | OutOfMemoryError noRoom) {
      link.skip(length);
      throw noRoom;
    }
    link.raw(pixels, 0, pixels.length);
    Image image =
        layout == Layout.INDEXED
            ? Image.of(width, height, palette, pixels)
            : Image.of(width, height, layout, pixels);
    return image.withMetadata(metadata).withDelay(delay).withWarnings(warnings);
  }

  public static void putPalette(Link link, int[] palette) {
    link.put(palette.length);
    IntStream.of(palette).forEach(link::put);
  }

  public static int[] palette(Link link) {
    int[] palette = new int[link.count(Message.CHUNK_BYTES)];
    for (int i = 0; i < palette.length; i++) {
      palette[i] = (int) link.number();
    }
    return palette;
  }

  public static void put(Link link, WriteOptions options) {
    Map<String, String> values = new HashMap<>();
    options.names().forEach(name -> values.put(name, options.get(Option.text(name)).orElseThrow()));
    link.put(options.strips()).put(values);
  }

  public static WriteOptions options(Link link) {
    WriteOptions options = link.flag() ? WriteOptions.stripped() : WriteOptions.defaults();
    for (Map.Entry<String, String> value : link.map().entrySet()) {
      options = options.with(Option.text(value.getKey()), value.getValue());
    }
    return options;
  }

  /** The registry tells {@link Metadata#none()} by its identity, so that is kept. */
  private static void put(Link link, Metadata metadata) {
    link.put(metadata == Metadata.none());
    if (metadata != Metadata.none()) {
      Stream.of(metadata.profile(), metadata.exif(), metadata.xmp(), metadata.iptc())
          .map((Optional<byte[]> block) -> block.orElse(new byte[0]))
          .forEach(link::put);
      link.put(metadata.orientation());
      put(link, metadata.horizontalDpi());
      put(link, metadata.verticalDpi());
      link.put(metadata.text()).put(metadata.unread());
    }
  }

  private static Metadata metadata(Link link) {
    return link.flag()
        ? Metadata.none()
        : Metadata.none()
            .withProfile(link.bytes())
            .withExif(link.bytes())
            .withXmp(link.bytes())
            .withIptc(link.bytes())
            .withOrientation(whole(link))
            .withDpi(decimal(link), decimal(link))
            .withText(link.map())
            .withUnread(link.texts());
  }

  private static void put(Link link, double number) {
    link.put(Double.doubleToLongBits(number));
  }

  private static double decimal(Link link) {
    return Double.longBitsToDouble(link.number());
  }

  private static int whole(Link link) {
    return link.count(Integer.MAX_VALUE);
  }

  /** Gives the array for an image's pixels. */
  public interface Allocator {
    byte[] allocate(long length) throws ImageException;
  }
}
