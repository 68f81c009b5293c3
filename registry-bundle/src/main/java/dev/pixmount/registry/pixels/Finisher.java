package dev.pixmount.registry.pixels;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.color.Background;
import dev.pixmount.registry.color.ToSrgb;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.geometry.Framing;
import dev.pixmount.registry.geometry.Orientation;
import dev.pixmount.registry.geometry.Size;
import dev.pixmount.registry.memory.Memory;
import dev.pixmount.registry.metadata.Alteration;
import dev.pixmount.registry.metadata.Exif;
import dev.pixmount.registry.metadata.MetadataReviser;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes one file's pictures from how they are stored to how the caller asked for them. */
public final class Finisher {
  private final ImageInfo stored;
  private final ReadOptions options;
  private final TransformFactory profiles;
  private final Memory memory;
  private final Consumer<String> warnings;
  private final Orientation orientation;
  private final Framing framing;
  private @Nullable ToSrgb colors;
  private Optional<Background> background = Optional.empty();
  private Metadata metadata = Metadata.none();
  private int maxShrink;

  /** Throws if the options ask for a region that misses the picture. */
  public Finisher(
      ImageInfo stored,
      ReadOptions options,
      TransformFactory profiles,
      Memory memory,
      Consumer<String> warnings)
      throws ImageException {
    this.stored = stored;
    this.options = options;
    this.profiles = profiles;
    this.memory = memory;
    this.warnings = warnings;
    orientation = orientationOf(stored.metadata());
    framing = new Framing(stored, orientation, options, memory);
  }

  /** What a probe reports: the upright size, and the metadata as it is in the file. */
  public static ImageInfo probed(ImageInfo stored) {
    Orientation orientation = orientationOf(stored.metadata());
    Size upright = orientation.apply(new Size(stored.width(), stored.height()));
    return stored
        .withSize(upright.width(), upright.height())
        .withPixelAspect(orientation.applyToAspect(stored.pixelAspect()))
        .withMetadata(stored.metadata().withOrientation(orientation.number()));
  }

  /** Describes what {@link #finish} gives, once it has given the first frame. */
  public ImageInfo finished() {
    Size upright = orientation.apply(framing.target());
    return stored
        .withSize(upright.width(), upright.height())
        .withPixelAspect(
            framing.squaresPixels() ? 1 : orientation.applyToAspect(stored.pixelAspect()))
        .withAlpha(stored.hasAlpha() && options.background().isEmpty())
        .withMetadata(metadata);
  }

  public Framing framing() {
    return framing;
  }

  /** By what factor a creator may shrink each side. */
  public int maxShrink() {
    if (maxShrink == 0) {
      int plain = framing.maxShrink(false);
      int converted = framing.maxShrink(true);
      maxShrink = converted < plain && hasOtherRgbThanSrgb() ? converted : plain;
    }
    return maxShrink;
  }

  private boolean hasOtherRgbThanSrgb() {
    return stored
        .metadata()
        .profile()
        .flatMap(profile -> profiles.transform(profile, Layout.RGB, reportedLater -> {}))
        .filter(transform -> transform != ToSrgb.PLAIN)
        .isPresent();
  }

  /** The bytes of the finished picture, and of the copy that turning or converting it takes. */
  public long estimate() {
    boolean copied =
        orientation.number() != 1
            || (stored.metadata().profile().isPresent() && !options.keepProfile());
    return framing.target().pixels()
        * Layout.of(false, stored.hasAlpha(), stored.depth()).pixelBytes()
        * (copied ? 2 : 1);
  }

  /** Crops and resizes first, so that the other steps have fewer pixels to go through. */
  public Image finish(Image image) throws IOException {
    return finish(image, framing.apply(image));
  }

  /** Whether strips of the picture can be finished one by one, with the result of the whole. */
  public boolean worksInStrips() {
    return stored.frames() == 1 && orientation.number() == 1 && framing.onlyCrops();
  }

  /** Finishes some rows that have been cropped already. */
  public Image finishStrip(Image strip) throws ImageException {
    return finish(strip, strip);
  }

  /** Another finisher for the same picture, which reports no warning. */
  public Finisher quiet(Memory other) throws ImageException {
    return new Finisher(stored, options, profiles, other, ignored -> {});
  }

  /** The metadata that the creator's probe gave. */
  public Metadata probedMetadata() {
    return stored.metadata();
  }

  /** A creator may leave its images bare, having given the metadata in its probe. */
  public Metadata metadataOf(Image created) {
    return created.metadata() == Metadata.none() ? stored.metadata() : created.metadata();
  }

  private Image finish(Image image, Image framed) throws ImageException {
    if (colors == null) {
      colors = prepare(image);
    }
    Image result = colors.apply(framed, memory);
    if (background.isPresent()) {
      result = background.get().apply(result, memory);
    }
    return orientation.apply(result, memory).withMetadata(metadata).withDelay(image.delay());
  }

  private ToSrgb prepare(Image first) {
    Metadata found = metadataOf(first);
    Layout layout = first.layout();
    Optional<ToSrgb> transform =
        found.profile().flatMap(profile -> profiles.transform(profile, layout, warnings));
    boolean becomesRgb =
        layout == Layout.CMYK
            || (layout.isGray() && stored.hasAlpha() && options.background().isPresent());
    boolean keeps = transform.isPresent() && options.keepProfile() && !becomesRgb;
    if (transform.isPresent() && options.keepProfile() && !keeps) {
      warnings.accept(
          "converted %s to sRGB, and dropped the %1$s profile"
              .formatted(layout == Layout.CMYK ? "CMYK" : "grey"));
    }
    ToSrgb chosen = keeps ? ToSrgb.PLAIN : transform.orElse(ToSrgb.PLAIN);
    Size size = orientation.apply(framing.target());
    var change =
        new Alteration(
            size.width(),
            size.height(),
            orientation.number(),
            framing.reshapes(),
            chosen != ToSrgb.PLAIN || layout == Layout.CMYK);
    metadata =
        MetadataReviser.afterReading(
            keeps || found.profile().isEmpty() ? found : found.withProfile(new byte[0]),
            change,
            warnings);
    if (framing.squaresPixels()) {
      double dpi = Math.max(metadata.horizontalDpi(), metadata.verticalDpi());
      metadata = metadata.withDpi(dpi, dpi);
    }
    background = backgroundFor(first);
    return chosen;
  }

  private Optional<Background> backgroundFor(Image first) {
    if (options.background().isEmpty() || !(stored.hasAlpha() || first.hasAlpha())) {
      return Optional.empty();
    }
    return Optional.of(
        new Background(
            options.background().getAsInt(),
            first.layout().isGray() ? Optional.empty() : metadata.profile()));
  }

  private static Orientation orientationOf(Metadata metadata) {
    int stated = metadata.orientation();
    return new Orientation(
        stated != 1 ? stated : metadata.exif().map(exif -> new Exif(exif).orientation()).orElse(1));
  }
}
