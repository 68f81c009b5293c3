package dev.pixmount.registry.operations;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.common.operations.Layouts;
import dev.pixmount.registry.color.ToSrgb;
import dev.pixmount.registry.geometry.Checkpoint;
import dev.pixmount.registry.geometry.Framing;
import dev.pixmount.registry.geometry.Sampler;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cover that an operation places. The picture is decoded once, with what overhangs. The operation
 * sees a preview of the first frame, and every frame is cut in the same place. If very much
 * overhangs, the preview has a decoding of its own instead.
 */
final class Focus {
  private static final long MAX_OVERHANG_PIXELS = 4_000_000;

  /** It is fine enough to place the window, and small enough for any decoder's shrinking. */
  private static final int OWN_PREVIEW = 512;

  private final Bench bench;
  private final Step step;
  private final ReadOptions cover;
  private final Region whole;
  private final Region usual;
  private final boolean resizesLate;
  private @Nullable Region window;

  private Focus(
      Bench bench, Step step, ReadOptions cover, Region whole, Region usual, ImageInfo picture) {
    this.bench = bench;
    this.step = step;
    this.cover = cover;
    this.whole = whole;
    this.usual = usual;
    boolean enlarges = cover.maxWidth() > usual.width() || cover.maxHeight() > usual.height();
    // Below a ratio of two no decoder shrinks, so all that is spared is the resizing of what is
    // cut.
    // Turning or converting the whole picture would cost more than that.
    boolean sparesWork =
        2L * cover.maxWidth() > usual.width()
            && pixels(whole) - pixels(usual) <= MAX_OVERHANG_PIXELS
            && picture.metadata().orientation() == 1
            && picture.metadata().profile().isEmpty();
    resizesLate = enlarges || sparesWork;
  }

  /**
   * Nothing if the gravity decides: there is no cover, no such operation, or nothing to cut.
   *
   * @param whole the part of the picture that is to cover the box
   */
  static Optional<Focus> of(Bench bench, ImageInfo picture, Region whole, ReadOptions options)
      throws ImageException {
    Filter filter = options.focus().orElse(null);
    if (filter == null || options.cover().isEmpty()) {
      return Optional.empty();
    }
    Step step;
    try {
      step = new Step(bench, filter);
    } catch (ImageException refusal) {
      if (bench.dispatcher().catalog().operations().find(filter.name()).isPresent()) {
        throw refusal;
      }
      return Optional.empty();
    }
    if (!step.planned().choosesRegion()) {
      throw ImageException.unsupported(filter.name() + " chooses no region, so it is no focus");
    }
    ReadOptions cover =
        ReadOptions.defaults()
            .withCover(options.maxWidth(), options.maxHeight(), options.cover().get());
    Region usual = Framing.ofUpright(picture, cover.withCrop(whole), bench.memory()).region();
    return usual.width() == whole.width() && usual.height() == whole.height()
        ? Optional.empty()
        : Optional.of(new Focus(bench, step, cover, whole, usual, picture));
  }

  private static long pixels(Region region) {
    return (long) region.width() * region.height();
  }

  /** Whether the decoding would hold many pixels that are only cut off. */
  boolean overhangsTooMuch() {
    double shrinking = resizesLate ? 1 : (double) cover.maxWidth() / usual.width();
    return (pixels(whole) - pixels(usual)) * shrinking * shrinking > MAX_OVERHANG_PIXELS;
  }

  /** The part of the picture that is kept, chosen on a small decoding. */
  Region regionFromPreview(Decoding decoding) throws IOException {
    int side = Math.max(OWN_PREVIEW, Math.min(step.planned().preview(), Integer.MAX_VALUE - 1));
    bench.memory().pause();
    return region(decoding.create(any -> bench.rules().withCrop(whole).withFit(side, side)));
  }

  /** Sizes the decoding: so that the picture just covers the box, or else not at all. */
  ReadOptions size(ReadOptions options) {
    if (resizesLate) {
      return Plan.withSquarePixels(options);
    }
    return options.withStretch(
        (int) Math.round((double) whole.width() * cover.maxWidth() / usual.width()),
        (int) Math.round((double) whole.height() * cover.maxHeight() / usual.height()));
  }

  /** The bare pixels of the box, from a frame that was decoded at that size. */
  Image cut(Image frame) throws IOException {
    bench.checkFrame(cover.maxWidth(), cover.maxHeight());
    if (window == null) {
      window = place(frame);
    }
    bench.admit(frame);
    return bench.reframe(
        frame,
        ReadOptions.defaults().withCrop(window).withStretch(cover.maxWidth(), cover.maxHeight()),
        Checkpoint.ON_INTERRUPT);
  }

  /** The part of the picture that is kept, if this is its first frame. */
  Region region(Image frame) throws IOException {
    return Regions.centred(usual, place(frame), frame, whole);
  }

  private Region place(Image frame) throws IOException {
    bench.admit(frame);
    Region all = Regions.whole(frame);
    Region byGravity =
        Framing.ofUpright(ImageInfo.of(frame.width(), frame.height()), cover, bench.memory())
            .region();
    Image preview = preview(frame);
    try (step) {
      return step.choose(preview, Optional.of(Regions.shrunk(byGravity, all, preview)))
          .map(chosen -> Regions.centred(byGravity, chosen, preview, all))
          .orElse(byGravity);
    } catch (ImageException failure) {
      if (step.foundNobody()) {
        return byGravity;
      }
      throw failure;
    }
  }

  private Image preview(Image frame) throws IOException {
    int side = step.planned().preview();
    ReadOptions box = ReadOptions.thumbnail(side, side);
    var info = ImageInfo.of(frame.width(), frame.height());
    // Lanczos would add up to a fifth to the whole call.
    Image small =
        Sampler.takes(frame.layout())
            ? Sampler.shrink(
                frame, Framing.ofUpright(info, box, bench.memory()).target(), bench.memory())
            : bench.reframe(frame, box, Checkpoint.ON_INTERRUPT);
    ToSrgb colors =
        frame
            .metadata()
            .profile()
            .flatMap(profile -> bench.profiles().transform(profile, small.layout(), bench::warn))
            .orElse(ToSrgb.PLAIN);
    return bench.bare(colors.apply(small, bench.memory()), Layouts.plain(small));
  }
}
