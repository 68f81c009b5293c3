package dev.pixmount.registry.pixels;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.registry.color.ToSrgb;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.memory.Memory;
import dev.pixmount.registry.metadata.Alteration;
import dev.pixmount.registry.metadata.MetadataReviser;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes out of a picture whatever a format cannot hold, and says what that was. */
public final class FormatAdapter {
  private static final byte[] NONE = {};

  private final Format format;
  private final ImageInfo info;
  private final ToSrgb colors;
  private final Memory memory;
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean flattened;

  public FormatAdapter(
      ImageInfo given,
      Image first,
      Format format,
      WriteOptions options,
      TransformFactory profiles,
      Memory memory) {
    this.memory = memory;
    this.format = format;
    boolean animated = given.frames() > 1 && holds(Feature.ANIMATION, "all but the first frame");
    boolean deep =
        (given.depth() > 8 || first.layout().depth() > 8)
            && holds(Feature.DEEP_COLOR, "the 16-bit depth");
    boolean alpha =
        (animated ? given.hasAlpha() : first.hasAlpha())
            && format.features().contains(Feature.ALPHA);

    Optional<byte[]> profile = given.metadata().profile();
    boolean keepsProfile =
        profile.isPresent() && !options.strips() && keeps(profile.get(), first.layout(), animated);
    colors =
        keepsProfile
            ? ToSrgb.PLAIN
            : profile
                .flatMap(bytes -> profiles.transform(bytes, first.layout(), warnings::add))
                .orElse(ToSrgb.PLAIN);
    var change =
        new Alteration(
            given.width(),
            given.height(),
            1,
            false,
            colors != ToSrgb.PLAIN || first.layout() == Layout.CMYK);
    Metadata metadata =
        options.strips()
            ? Metadata.none()
            : MetadataReviser.beforeWriting(
                keep(given.metadata()), change, lost -> warnings.add("dropped " + lost));
    info =
        given
            .withAnimation(animated ? given.frames() : 1, given.loopCount())
            .withDepth(deep ? 16 : Math.min(8, given.depth()))
            .withAlpha(alpha)
            .withMetadata(
                keepsProfile || profile.isEmpty() ? metadata : metadata.withProfile(NONE));
  }

  /** Describes the frames that the encoder gets. */
  public ImageInfo info() {
    return info;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Image adapt(Image frame) throws ImageException {
    Image image = colors.apply(frame, memory);
    if (!flattened && !format.features().contains(Feature.ALPHA) && hasTransparency(image)) {
      flattened = true;
      warnings.add("flattened transparency on white, since " + format.name() + " cannot hold it");
    }
    return memory
        .convert(image, layoutOf(image))
        .withMetadata(info.metadata())
        .withDelay(frame.delay());
  }

  /** The layout in which the encoder gets a frame that is not CMYK. */
  public Layout layoutOf(Image frame) {
    boolean still = info.frames() == 1;
    if (still && frame.layout() == Layout.INDEXED && frame.hasAlpha() == info.hasAlpha()) {
      return Layout.INDEXED;
    }
    int depth = still ? Math.min(frame.layout().depth(), Math.max(8, info.depth())) : info.depth();
    return Layout.of(still && frame.layout().isGray(), info.hasAlpha(), depth);
  }

  private Metadata keep(Metadata given) {
    Metadata kept = given;
    if (given.exif().isPresent() && !holds(Feature.EXIF, "the EXIF data")) {
      kept = kept.withExif(NONE);
    }
    if (given.xmp().isPresent() && !holds(Feature.XMP, "the XMP data")) {
      kept = kept.withXmp(NONE);
    }
    if (given.iptc().isPresent() && !holds(Feature.IPTC, "the IPTC data")) {
      kept = kept.withIptc(NONE);
    }
    if (given.horizontalDpi() > 0 && !holds(Feature.DENSITY, "the density")) {
      kept = kept.withDpi(0, 0);
    }
    if (!given.text().isEmpty() && !holds(Feature.TEXT, "the text")) {
      kept = kept.withText(Map.of());
    }
    return kept;
  }

  /** An animation's frames all become RGB, which a grey profile would no longer describe. */
  private boolean keeps(byte[] profile, Layout layout, boolean animated) {
    if (layout == Layout.CMYK || !TransformFactory.fits(profile, animated ? Layout.RGB : layout)) {
      warnings.add("dropped the colour profile, which does not fit the pixels as they are written");
      return false;
    }
    // Eight bits are too few for it, and the readers of such formats would show it washed out.
    if (CodePoints.in(profile).filter(CodePoints::isHighDynamicRange).isPresent()
        && !holds(Feature.DEEP_COLOR, "the high dynamic range (the colours are now sRGB)")) {
      return false;
    }
    return holds(Feature.PROFILE, "the colour profile (the colours are now sRGB)");
  }

  private boolean holds(Feature feature, String what) {
    boolean holds = format.features().contains(feature);
    if (!holds) {
      warnings.add("dropped " + what + ", which " + format.name() + " cannot hold");
    }
    return holds;
  }

  private static boolean hasTransparency(Image image) {
    if (!image.layout().hasAlpha()) {
      return image.hasAlpha();
    }
    byte[] pixels = image.pixels();
    int step = image.layout().pixelBytes();
    for (int i = step - image.layout().depth() / 8; i < pixels.length; i += step) {
      if (pixels[i] != -1) {
        return true;
      }
    }
    return false;
  }
}
