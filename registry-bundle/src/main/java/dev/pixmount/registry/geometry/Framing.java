package dev.pixmount.registry.geometry;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Rows;
import dev.pixmount.registry.memory.Memory;
import java.io.IOException;
import java.util.Optional;

/**
 * Which part of a stored picture the caller wants, and at what size. The caller speaks of the
 * upright picture; this works as the pixels are stored, so that only the result has to be turned.
 */
public final class Framing {
  /** A creator may shrink until this many times the target size is left for Lanczos. */
  private static final double MIN_LANCZOS_RATIO = 1.125;

  /** Fewer boxes than this along a region would bring in much from beyond its edges. */
  private static final int MIN_BOXES = 24;

  /** Below this, planes of colour would be enlarged so much that resizing pixels is quicker. */
  private static final double MIN_PLANE_RATIO = 1.5;

  private final Size full;
  private final Span across;
  private final Span down;
  private final Size target;
  private final Memory memory;
  private final boolean animated;
  private final boolean squaresPixels;
  private boolean gaveRows;

  /** Throws if the options ask for a region that misses the picture. */
  public Framing(ImageInfo stored, Orientation orientation, ReadOptions options, Memory memory)
      throws ImageException {
    full = new Size(stored.width(), stored.height());
    animated = stored.frames() > 1;
    this.memory = memory;
    Size upright = orientation.apply(full);
    Region region =
        clip(options.crop().orElse(new Region(0, 0, upright.width(), upright.height())), upright);
    var box = new Size(options.maxWidth(), options.maxHeight());
    var wide = new Span(region.x(), region.width());
    var high = new Span(region.y(), region.height());
    squaresPixels = stored.pixelAspect() != 1 && !box.is(Integer.MAX_VALUE, Integer.MAX_VALUE);
    // The side with the fewer pixels to the inch is stretched, so that none are lost.
    double aspect = squaresPixels ? orientation.applyToAspect(stored.pixelAspect()) : 1;
    double widening = Math.max(1, aspect);
    double heightening = Math.max(1, 1 / aspect);
    var shape =
        new Size(rounded(region.width() * widening), rounded(region.height() * heightening));
    if (options.cover().isPresent()) {
      double step =
          Math.min(
              wide.length() * widening / box.width(), high.length() * heightening / box.height());
      String side = options.cover().get().name();
      wide =
          part(
              wide,
              box.width(),
              step / widening,
              side.endsWith("WEST") ? 0 : side.endsWith("EAST") ? 1 : 0.5);
      high =
          part(
              high,
              box.height(),
              step / heightening,
              side.startsWith("NORTH") ? 0 : side.startsWith("SOUTH") ? 1 : 0.5);
    }
    wide = orientation.reversesRows() ? wide.mirrored(upright.width()) : wide;
    high = orientation.reversesColumns() ? high.mirrored(upright.height()) : high;
    across = orientation.swapsSides() ? high : wide;
    down = orientation.swapsSides() ? wide : high;
    target =
        orientation.apply(
            options.cover().isPresent() || options.stretches() ? box : shape.fit(box));
  }

  /** For a picture that is upright already. */
  public static Framing ofUpright(ImageInfo picture, ReadOptions options, Memory memory)
      throws ImageException {
    return new Framing(picture, new Orientation(1), options, memory);
  }

  /** The wanted part of the stored picture, to the nearest pixel. */
  public Region region() {
    int width = Math.max(1, rounded(across.length()));
    int height = Math.max(1, rounded(down.length()));
    return new Region(
        Math.min(rounded(across.start()), full.width() - width),
        Math.min(rounded(down.start()), full.height() - height),
        width,
        height);
  }

  private static int rounded(double length) {
    return (int) Math.min(Integer.MAX_VALUE, Math.round(length));
  }

  /** Whether the picture's pixels are not square, and the result's are. */
  public boolean squaresPixels() {
    return squaresPixels;
  }

  /** The size of the result, before it is turned. */
  public Size target() {
    return target;
  }

  /** Whether the result is anything but the whole picture at its own size. */
  public boolean reshapes() {
    return !target.is(full.width(), full.height())
        || !across.isWhole(full.width())
        || !down.isWhole(full.height());
  }

  /**
   * Averaging folds the finest detail into coarser, so Lanczos is left a margin in which to remove
   * that: one pixel of the original for each of the result.
   *
   * @param converted whether the colours need converting before they are shown, which magnifies
   *     errors in saturated ones and so doubles the margin
   */
  public int maxShrink(boolean converted) {
    double ratio = Math.min(across.length() / target.width(), down.length() / target.height());
    double most =
        Math.min(ratio / MIN_LANCZOS_RATIO, Math.max(across.length(), down.length()) / MIN_BOXES);
    return Math.max(1, (int) Math.min(ratio - (converted ? 2 : 1), most));
  }

  /**
   * A place for a creator's rows. Those of the whole picture are cropped and resized as they come.
   */
  public Rows rows(Size size, Layout layout, int[] palette, int shrink) throws ImageException {
    Size given = size.shrunk(shrink);
    if (!full.is(size.width(), size.height()) || !reshapes()) {
      return new CopiedRows(
          new Span(0, given.width()), new Span(0, given.height()), layout, palette, memory);
    }
    gaveRows = true;
    return rows(across.shrunk(shrink), down.shrunk(shrink), layout, palette);
  }

  /**
   * A place for the planes of the whole picture, if they are subsampled and it is shrunk
   * moderately.
   */
  public Optional<Rows> planes(Size size, Size cell) throws ImageException {
    if (Math.min(cell.width(), cell.height()) < 1 || Math.max(cell.width(), cell.height()) > 2) {
      throw new IllegalArgumentException(
          "a cell must have 1 or 2 pixels each way, not " + cell.width() + "x" + cell.height());
    }
    double wide = across.length() / target.width();
    double high = down.length() / target.height();
    boolean shrinks =
        Math.min(wide, high) >= MIN_PLANE_RATIO && Math.max(wide, high) < ResizedRows.BOX_RATIO;
    if (!isFull(size) || !shrinks || cell.pixels() == 1) {
      return Optional.empty();
    }
    gaveRows = true;
    return Optional.of(new ResizedPlanes(scaling(across, down), full, cell, memory));
  }

  /** Whether the result is a rectangle of the stored pixels, namely the {@link #region}. */
  public boolean onlyCrops() {
    return across.isWhole(target.width()) && down.isWhole(target.height());
  }

  /** Whether a creator's rows of this size are those of the whole picture. */
  public boolean isFull(Size size) {
    return full.is(size.width(), size.height());
  }

  /** Crops and resizes what a creator returns, unless that was done as its rows came. */
  public Image apply(Image image) throws IOException {
    boolean whole = full.is(image.width(), image.height());
    if (reshapes() ? gaveRows && target.is(image.width(), image.height()) : whole) {
      return image;
    }
    Span wide = across.shrunk((double) full.width() / image.width());
    Span high = down.shrunk((double) full.height() / image.height());
    boolean fairlyShrunk =
        image.width() <= full.width()
            && image.height() <= full.height()
            && Math.round(wide.length()) >= target.width()
            && Math.round(high.length()) >= target.height();
    if (!whole && !fairlyShrunk) {
      throw new IllegalStateException(
          "it probed " + full.width() + "x" + full.height() + " but created " + image);
    }
    return fill(rows(wide, high, image.layout(), image.palette()), image, () -> {});
  }

  /** Crops and resizes the whole stored picture into pixels of their own, without its metadata. */
  public Image copy(Image image, Checkpoint checkpoint) throws IOException {
    return fill(rows(full, image.layout(), image.palette(), 1), image, checkpoint);
  }

  private static Image fill(Rows rows, Image image, Checkpoint checkpoint) throws IOException {
    for (int y = 0; y < image.height(); y++) {
      checkpoint.pass();
      rows.add(image.pixels(), y * image.width() * image.layout().pixelBytes());
    }
    return rows.finish();
  }

  private Rows rows(Span wide, Span high, Layout layout, int[] palette) throws ImageException {
    return wide.isWhole(target.width()) && high.isWhole(target.height())
        ? new CopiedRows(wide, high, layout, palette, memory)
        : new ResizedRows(scaling(wide, high), layout, palette, memory);
  }

  private Scaling scaling(Span wide, Span high) {
    return new Scaling(wide, high, target, animated, wide.length() < across.length());
  }

  /**
   * The part of a span that some pixels of the result take, each standing for {@code step} of its
   * own. It starts on a whole pixel of the result, so that a cover that only cuts stays sharp.
   */
  private static Span part(Span span, int pixels, double step, double gravity) {
    double overhang = Math.max(0, span.length() / step - pixels);
    double skipped = gravity == 1 ? overhang : Math.floor(overhang * gravity + 1e-6);
    return new Span(span.start() + skipped * step, Math.min(span.length(), pixels * step));
  }

  private static Region clip(Region region, Size picture) throws ImageException {
    if (region.x() >= picture.width() || region.y() >= picture.height()) {
      throw ImageException.unsupported(
          "the crop "
              + region
              + " lies outside the picture, which is "
              + picture.width()
              + "x"
              + picture.height());
    }
    return new Region(
        region.x(),
        region.y(),
        Math.min(region.width(), picture.width() - region.x()),
        Math.min(region.height(), picture.height() - region.y()));
  }
}
