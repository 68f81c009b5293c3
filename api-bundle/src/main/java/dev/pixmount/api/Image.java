package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A complete picture, or one composited frame of an animation. It is made of API and JDK classes
 * alone, so it outlives the bundle that decoded it.
 *
 * <p>It is immutable but for its pixel array, which is shared, not copied, because it is large.
 */
public final class Image {
  private static final int[] NO_PALETTE = {};

  private final int width;
  private final int height;
  private final Layout layout;
  private final byte[] pixels;
  private final int[] palette;
  private final Metadata metadata;
  private final Duration delay;
  private final List<String> warnings;

  private Image(
      int width,
      int height,
      Layout layout,
      byte[] pixels,
      int[] palette,
      Metadata metadata,
      Duration delay,
      List<String> warnings) {
    Range.check("width", width, 1, Integer.MAX_VALUE);
    Range.check("height", height, 1, Integer.MAX_VALUE);
    long count = (long) width * height;
    if (count > pixels.length || count * layout.pixelBytes() != pixels.length) {
      throw new IllegalArgumentException(
          pixels.length + " bytes are not " + width + "x" + height + " pixels of " + layout);
    }
    if (layout == Layout.INDEXED) {
      Range.check("the number of palette colours", palette.length, 1, 256);
    }
    this.width = width;
    this.height = height;
    this.layout = layout;
    this.pixels = pixels;
    this.palette = palette;
    this.metadata = requireNonNull(metadata);
    this.delay = delay;
    this.warnings = warnings;
  }

  /** Wraps rows that run from top to bottom without padding, in any layout but indexed. */
  public static Image of(int width, int height, Layout layout, byte[] pixels) {
    return new Image(
        width, height, layout, pixels, NO_PALETTE, Metadata.none(), Duration.ZERO, List.of());
  }

  /** Wraps indexes into up to 256 ARGB colours. An index past the last one is opaque black. */
  public static Image of(int width, int height, int[] palette, byte[] indexes) {
    return new Image(
        width,
        height,
        Layout.INDEXED,
        indexes,
        palette.clone(),
        Metadata.none(),
        Duration.ZERO,
        List.of());
  }

  /** Copies a Java 2D image, keeping its palette and its grey, CMYK or 16-bit samples. */
  public static Image of(BufferedImage image) {
    return Java2d.from(image);
  }

  /** The width in pixels. */
  public int width() {
    return width;
  }

  /** The height in pixels. */
  public int height() {
    return height;
  }

  /** How {@link #pixels()} are stored. */
  public Layout layout() {
    return layout;
  }

  /** The image's own array, not a copy: rows from top to bottom, without padding. */
  public byte[] pixels() {
    return pixels;
  }

  /** The ARGB colours of an indexed image; empty for other layouts. */
  public int[] palette() {
    return palette.clone();
  }

  /** Whether the layout or the palette allows a pixel to be less than opaque. */
  public boolean hasAlpha() {
    for (int color : palette) {
      if (color >>> 24 != 0xff) {
        return true;
      }
    }
    return layout.hasAlpha();
  }

  /** Whether every pixel is opaque, as {@link #argb} gives it. This may look at them all. */
  public boolean isOpaque() {
    return !hasAlpha()
        || IntStream.range(0, width * height)
            .allMatch(i -> LayoutConverter.argb(layout, pixels, palette, i) >>> 24 == 0xff);
  }

  /** What the file said about the picture. */
  public Metadata metadata() {
    return metadata;
  }

  /** How long a frame is shown, as the file gives it; zero for a still. */
  public Duration delay() {
    return delay;
  }

  /** The flaws that were tolerated in reading the file up to this frame. */
  public List<String> warnings() {
    return warnings;
  }

  /** One pixel as 8-bit ARGB. Use {@link #pixels()} to go through many. */
  public int argb(int x, int y) {
    int index = Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width);
    return LayoutConverter.argb(layout, pixels, palette, index);
  }

  /**
   * Gives the image in a grey or RGB layout, or itself if it has that layout. Where alpha goes, the
   * picture is flattened on white. No profile is applied, and one that no longer fits is dropped.
   */
  public Image convert(Layout target) {
    if (target == layout) {
      return this;
    }
    if (target == Layout.INDEXED || target == Layout.CMYK) {
      throw new IllegalArgumentException("cannot convert to " + target);
    }
    boolean sameColors = layout != Layout.CMYK && layout.isGray() == target.isGray();
    Metadata kept = sameColors ? metadata : metadata.withProfile(new byte[0]);
    byte[] converted = LayoutConverter.convert(layout, pixels, palette, target);
    return new Image(width, height, target, converted, NO_PALETTE, kept, delay, warnings);
  }

  /**
   * Copies the pixels into a Java 2D image that takes them as sRGB, so {@code getRGB} is right for
   * grey too. 16-bit samples stay 16-bit.
   */
  public BufferedImage toBufferedImage() {
    return Java2d.to(this);
  }

  /** Replaces the metadata. */
  public Image withMetadata(Metadata value) {
    return new Image(width, height, layout, pixels, palette, value, delay, warnings);
  }

  /** Sets how long the image is shown as a frame. */
  public Image withDelay(Duration value) {
    if (value.isNegative()) {
      throw new IllegalArgumentException("a delay cannot be negative: " + value);
    }
    return new Image(width, height, layout, pixels, palette, metadata, value, warnings);
  }

  /** Replaces the warnings. A creator uses {@link Input#warn} instead. */
  public Image withWarnings(List<String> value) {
    return new Image(width, height, layout, pixels, palette, metadata, delay, List.copyOf(value));
  }

  @Override
  public String toString() {
    return "Image[" + width + "x" + height + " " + layout + "]";
  }
}
