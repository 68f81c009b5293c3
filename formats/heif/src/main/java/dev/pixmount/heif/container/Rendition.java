package dev.pixmount.heif.container;

import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.heif.bitstream.ColorCoding;
import dev.pixmount.heif.bitstream.StreamHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** An item with all that is needed to show it. It is a file's picture, or that one's thumbnail. */
public final class Rendition {
  private final Placement placed;
  private final Layer colors;
  private final Optional<Layer> alpha;
  private final boolean premultiplied;
  private final int depth;
  private final Layout layout;
  private final Optional<ByteBuffer> profile;

  Rendition(Item item, Derivation derivation) throws IOException {
    placed = derivation.place(item);
    Item tile = placed.stored().tiles().get(0).item();
    StreamHeader header = derivation.header(tile);
    var described = new ColorBoxes(item, tile);
    // HEVC's samples have the limited range, unless something says otherwise.
    colors = new Layer(placed.picture(), described.coding(header, false));
    Optional<Picture> opacity = derivation.alpha(item, placed);
    alpha = opacity.isEmpty() ? Optional.empty() : Optional.of(alpha(opacity.get(), derivation));
    premultiplied = !item.references("prem").isEmpty() || !tile.references("prem").isEmpty();
    boolean gray = header.chroma() == Chroma.NONE && described.suitsGray();
    depth = header.depth();
    layout = Layout.of(gray, alpha.isPresent(), depth);
    profile = described.profile();
  }

  public int width() {
    return placed.crop().width();
  }

  public int height() {
    return placed.crop().height();
  }

  public Layout layout() {
    return layout;
  }

  public Layer colors() {
    return colors;
  }

  /** It has the size of the colours. */
  public Optional<Layer> alpha() {
    return alpha;
  }

  public boolean isPremultiplied() {
    return premultiplied;
  }

  int depth() {
    return depth;
  }

  int orientation() {
    return placed.orientation();
  }

  Optional<ByteBuffer> profile() {
    return profile;
  }

  /** Whether this is another, by all that the boxes say, only smaller by no more than a factor. */
  boolean canStandFor(Rendition full, int maxShrink) {
    return width() < full.width()
        && height() < full.height()
        && (long) width() * maxShrink >= full.width()
        && (long) height() * maxShrink >= full.height()
        && orientation() == full.orientation()
        && layout == full.layout
        && hasShapeOf(full)
        && hasCropOf(full)
        && hasColorSpaceOf(full);
  }

  /** Writers round the shorter side, some of them down to an even number. */
  private boolean hasShapeOf(Rendition full) {
    int shorter = Math.min(width(), height());
    double exact =
        width() > height()
            ? (double) width() * full.height() / full.width()
            : (double) height() * full.width() / full.height();
    return exact > shorter - 1 && exact < shorter + (shorter % 2 == 0 ? 2 : 1);
  }

  /**
   * A thumbnail may have been made before the picture was cropped, so that crop must cut off less
   * than one of its pixels. Its own crop may only cut off padding.
   */
  private boolean hasCropOf(Rendition full) {
    Region own = placed.crop();
    Picture stored = full.placed.stored();
    return own.x() == 0
        && own.y() == 0
        && (long) (stored.width() - full.width()) * width() < full.width()
        && (long) (stored.height() - full.height()) * height() < full.height();
  }

  private boolean hasColorSpaceOf(Rendition full) {
    ColorCoding ours = colors.coding();
    ColorCoding theirs = full.colors.coding();
    return profile.equals(full.profile)
        && (profile.isPresent()
            || (isSrgb(ours) && isSrgb(theirs))
            || (ours.primaries() == theirs.primaries() && ours.transfer() == theirs.transfer()));
  }

  private static boolean isSrgb(ColorCoding coding) {
    return new CodePoints(coding.primaries(), coding.transfer()).isSrgb();
  }

  /** Encoders that say nothing of alpha's range use all of it. */
  private static Layer alpha(Picture picture, Derivation derivation) throws IOException {
    Item tile = picture.tiles().get(0).item();
    return new Layer(picture, new ColorBoxes(tile, tile).coding(derivation.header(tile), true));
  }

  /** A picture's colours or its alpha, with what their samples mean. */
  public record Layer(Picture picture, ColorCoding coding) {}
}
