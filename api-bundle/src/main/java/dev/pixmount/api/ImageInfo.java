package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

/** What is known of a picture without its pixels. It is immutable. */
public final class ImageInfo {
  private static final double MAX_ASPECT = 16;

  private final String format;
  private final int width;
  private final int height;
  private final int depth;
  private final boolean alpha;
  private final int frames;
  private final int loopCount;
  private final Metadata metadata;
  private final int pages;
  private final double pixelAspect;

  private ImageInfo(
      String format,
      int width,
      int height,
      int depth,
      boolean alpha,
      int frames,
      int loopCount,
      Metadata metadata,
      int pages,
      double pixelAspect) {
    Range.check("width", width, 1, Integer.MAX_VALUE);
    Range.check("height", height, 1, Integer.MAX_VALUE);
    Range.check("depth", depth, 1, 64);
    Range.check("frames", frames, 1, Integer.MAX_VALUE);
    Range.check("loop count", loopCount, 0, Integer.MAX_VALUE);
    Range.check("pages", pages, 1, Integer.MAX_VALUE);
    if (!(pixelAspect >= 1 / MAX_ASPECT && pixelAspect <= MAX_ASPECT)) {
      throw new IllegalArgumentException("a pixel's aspect must be 1/16 to 16, not " + pixelAspect);
    }
    this.pages = pages;
    this.pixelAspect = pixelAspect;
    this.format = requireNonNull(format);
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.alpha = alpha;
    this.frames = frames;
    this.loopCount = loopCount;
    this.metadata = requireNonNull(metadata);
  }

  /** An opaque 8-bit still without metadata. */
  public static ImageInfo of(int width, int height) {
    return new ImageInfo("", width, height, 8, false, 1, 1, Metadata.none(), 1, 1);
  }

  /** The name of the format that the registry read it as; empty if it did not come from there. */
  public String format() {
    return format;
  }

  /** The width in pixels. */
  public int width() {
    return width;
  }

  /** The height in pixels. */
  public int height() {
    return height;
  }

  /** Bits in a sample, or in a palette index, as the file stores them. */
  public int depth() {
    return depth;
  }

  /** Whether any pixel may be less than opaque. */
  public boolean hasAlpha() {
    return alpha;
  }

  /** The number of frames; a still has 1. */
  public int frames() {
    return frames;
  }

  /** How many times an animation plays in all, where 0 means for ever. */
  public int loopCount() {
    return loopCount;
  }

  /** The number of pages in the file. All else here is about the page that was asked for. */
  public int pages() {
    return pages;
  }

  /**
   * A pixel's width divided by its height, which is about 0.5 in a fax. A picture that is fitted to
   * a box gets square pixels, so that it keeps its shape.
   */
  public double pixelAspect() {
    return pixelAspect;
  }

  /** What the file says about the picture. */
  public Metadata metadata() {
    return metadata;
  }

  /** Sets the format's name. The registry does this for creators. */
  public ImageInfo withFormat(String value) {
    return new ImageInfo(
        value, width, height, depth, alpha, frames, loopCount, metadata, pages, pixelAspect);
  }

  /** Sets the size. */
  public ImageInfo withSize(int newWidth, int newHeight) {
    return new ImageInfo(
        format, newWidth, newHeight, depth, alpha, frames, loopCount, metadata, pages, pixelAspect);
  }

  /** Sets the bits in a sample. */
  public ImageInfo withDepth(int value) {
    return new ImageInfo(
        format, width, height, value, alpha, frames, loopCount, metadata, pages, pixelAspect);
  }

  /** Sets whether any pixel may be less than opaque. */
  public ImageInfo withAlpha(boolean value) {
    return new ImageInfo(
        format, width, height, depth, value, frames, loopCount, metadata, pages, pixelAspect);
  }

  /** Sets the number of frames and how many times they play, where 0 means for ever. */
  public ImageInfo withAnimation(int newFrames, int newLoopCount) {
    return new ImageInfo(
        format, width, height, depth, alpha, newFrames, newLoopCount, metadata, pages, pixelAspect);
  }

  /** Sets the number of pages. */
  public ImageInfo withPages(int value) {
    return new ImageInfo(
        format, width, height, depth, alpha, frames, loopCount, metadata, value, pixelAspect);
  }

  /** Sets a pixel's width divided by its height, from 1/16 to 16. */
  public ImageInfo withPixelAspect(double value) {
    return new ImageInfo(
        format, width, height, depth, alpha, frames, loopCount, metadata, pages, value);
  }

  /** Replaces the metadata. */
  public ImageInfo withMetadata(Metadata value) {
    return new ImageInfo(
        format, width, height, depth, alpha, frames, loopCount, value, pages, pixelAspect);
  }

  @Override
  public String toString() {
    return "ImageInfo[%s %sx%s, %s bits, %s frames]"
        .formatted(format, width, height, depth, frames);
  }
}
