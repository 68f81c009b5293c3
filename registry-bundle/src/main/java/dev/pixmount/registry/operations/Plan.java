package dev.pixmount.registry.operations;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.registry.color.ToSrgb;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.geometry.Framing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Divides options with filters or a focus into what the decoding does and what follows it. Making
 * one runs the filters that choose a region, each on a decoding of its own.
 */
final class Plan {
  /** A preview may be cut down to this many pixels along a side, if the result is small. */
  private static final int LEAST_PREVIEW = 2048;

  private final Bench bench;
  private final ImageInfo picture;
  private final ReadOptions options;
  private final List<Step> steps = new ArrayList<>();
  private final Region crop;
  private final Optional<Focus> focus;

  Plan(Facilities registry, Decoding source, ImageInfo picture, ReadOptions options)
      throws IOException {
    bench = new Bench(registry, options);
    this.picture = picture;
    this.options = options;
    List<Filter> choosers = new ArrayList<>();
    for (Filter filter : options.filters()) {
      var step = new Step(bench, filter);
      if (step.planned().choosesRegion()) {
        choosers.add(filter);
      } else {
        steps.add(step);
      }
    }
    ReadOptions cropped =
        options.crop().map(ReadOptions.defaults()::withCrop).orElse(ReadOptions.defaults());
    Region narrowed = Framing.ofUpright(picture, cropped, bench.memory()).region();
    try (bench) {
      for (Filter chooser : choosers) {
        narrowed = narrow(narrowed, chooser, source);
      }
      Optional<Focus> cover = Focus.of(bench, picture, narrowed, options);
      boolean apart = cover.filter(Focus::overhangsTooMuch).isPresent();
      crop = apart ? cover.orElseThrow().regionFromPreview(source.again()) : narrowed;
      focus = cover.filter(any -> !apart);
    }
  }

  /**
   * Runs a filter that chooses a region. Its preview need not be much finer than the result, so a
   * region that turns out to be magnified more than was expected is chosen again.
   */
  private Region narrow(Region before, Filter filter, Decoding source) throws IOException {
    var chooser = new Step(bench, filter);
    int most = Math.min(chooser.planned().preview(), Math.max(picture.width(), picture.height()));
    double side = Math.max(LEAST_PREVIEW, 2 * sideAtScaleOfResult(before));
    Region after = narrow(before, chooser, source, side);
    double needed = sideAtScaleOfResult(after);
    return side < Math.min(most, needed)
        ? narrow(before, new Step(bench, filter), source, 2 * needed)
        : after;
  }

  private Region narrow(Region before, Step chooser, Decoding source, double side)
      throws IOException {
    Region chosen = choose(chooser, source.again(), (int) side).orElse(before);
    return Regions.shared(before, chosen).orElse(chosen);
  }

  /** The picture's longer side, if all of it were resized as a region is. */
  private double sideAtScaleOfResult(Region region) throws IOException {
    Framing result = Framing.ofUpright(picture, options.withCrop(region), bench.memory());
    return Math.max(picture.width(), picture.height())
        * Math.max(
            (double) result.target().width() / result.region().width(),
            (double) result.target().height() / result.region().height());
  }

  /** A fit makes the pixels square, and this one shrinks nothing. */
  static ReadOptions withSquarePixels(ReadOptions options) {
    return options.withFit(Integer.MAX_VALUE - 1, Integer.MAX_VALUE - 1);
  }

  /** The layout in which operations get all the frames. */
  static Layout layout(ImageInfo all, Image first) {
    boolean still = all.frames() == 1;
    return Layout.of(
        still && first.layout().isGray(),
        first.hasAlpha() || (!still && all.hasAlpha()),
        Math.max(first.layout().depth(), still ? 8 : all.depth()));
  }

  private Optional<Region> choose(Step chooser, Decoding decoding, int most) throws IOException {
    int side = Math.min(chooser.planned().preview(), Math.min(most, Integer.MAX_VALUE - 1));
    var whole = new Region(0, 0, picture.width(), picture.height());
    Optional<Region> all = Optional.empty();
    Layout layout = null;
    try (chooser;
        Frames previews = decoding.frames(any -> bench.rules().withFit(side, side))) {
      for (int i = 0; i < previews.info().frames(); i++) {
        Image preview = previews.next().orElseThrow();
        layout = layout == null ? layout(previews.info(), preview) : layout;
        Optional<Region> chosen =
            chooser
                .choose(bench.bare(preview, layout), Optional.empty())
                .map(region -> Regions.spread(region, preview, whole));
        bench.memory().pause();
        if (chosen.isPresent()) {
          all = Optional.of(Regions.around(all.orElse(chosen.get()), chosen.get()));
        }
      }
    }
    return all;
  }

  /** The options for the decoding. */
  ReadOptions decoding() {
    if (steps.isEmpty() && focus.isEmpty()) {
      return options.withCrop(crop);
    }
    ReadOptions plain = bench.rules().withCrop(crop).withKeepProfile(keepsProfile());
    int width = options.maxWidth();
    int height = options.maxHeight();
    if (focus.isPresent()) {
      return focus.get().size(plain);
    } else if (options.cover().isPresent()) {
      return plain.withCover(width, height, options.cover().get());
    } else if (options.stretches()) {
      return plain.withStretch(width, height);
    }
    return Math.min(width, height) == Integer.MAX_VALUE
        ? withSquarePixels(plain)
        : plain.withFit(width, height);
  }

  private boolean keepsProfile() {
    byte[] profile = picture.metadata().profile().orElse(null);
    if (!options.keepProfile() || profile == null) {
      return options.keepProfile();
    }
    Optional<String> cause =
        steps.stream()
            .filter(step -> !step.planned().takesAnyProfile())
            .map(step -> step.planned().name() + " works in sRGB")
            .findFirst();
    boolean becomesRgb =
        picture.frames() > 1 || (picture.hasAlpha() && options.background().isPresent());
    if (cause.isEmpty() && becomesRgb && TransformFactory.fits(profile, Layout.GRAY)) {
      cause = Optional.of("grey becomes RGB");
    }
    boolean isSrgb =
        bench.profiles().transform(profile, Layout.RGB, any -> {}).orElse(null) == ToSrgb.PLAIN;
    if (cause.isPresent() && !isSrgb) {
      bench.warn("converted the colours to sRGB and dropped the profile, since " + cause.get());
    }
    return cause.isEmpty();
  }

  /** The frames that the caller gets. They close the decoded ones, and so does a failure here. */
  OpenFrames finish(OpenFrames decoded) throws IOException {
    return steps.isEmpty() && focus.isEmpty() && bench.warnings().isEmpty()
        ? decoded
        : FilteredFrames.open(decoded, bench, focus, steps, options.background());
  }

  /** The part of the picture that is shown. */
  Region region(Decoding source) throws IOException {
    if (focus.isEmpty()) {
      return Framing.ofUpright(picture, options.withCrop(crop), bench.memory()).region();
    }
    try (bench) {
      ReadOptions sized = focus.get().size(bench.rules().withCrop(crop));
      return focus.get().region(source.again().create(any -> sized));
    }
  }
}
