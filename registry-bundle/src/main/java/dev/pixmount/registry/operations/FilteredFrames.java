package dev.pixmount.registry.operations;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.registry.color.Background;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.metadata.Alteration;
import dev.pixmount.registry.metadata.MetadataReviser;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decoded frames, each cut by the focus, taken through the steps, and flattened. An operation is
 * let go as soon as it has done the last frame.
 */
final class FilteredFrames implements OpenFrames {
  private final OpenFrames decoded;
  private final Bench bench;
  private final Optional<Focus> focus;
  private final List<Step> steps;
  private final OptionalInt color;
  private ImageInfo info;
  private @Nullable Layout layout;
  private @Nullable Background background;
  private @Nullable Image first;
  private int made;
  private int given;
  private volatile boolean closed;

  private FilteredFrames(
      OpenFrames decoded, Bench bench, Optional<Focus> focus, List<Step> steps, OptionalInt color) {
    this.decoded = decoded;
    this.bench = bench;
    this.focus = focus;
    this.steps = steps;
    this.color = color;
    info = decoded.info();
    bench.expect(info.frames());
  }

  /** Makes the first frame at once, since only that tells the size and layout of the result. */
  static OpenFrames open(
      OpenFrames decoded, Bench bench, Optional<Focus> focus, List<Step> steps, OptionalInt color)
      throws IOException {
    var frames = new FilteredFrames(decoded, bench, focus, steps, color);
    frames.first = frames.make().orElseThrow();
    return frames;
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Optional<Image> next() throws IOException {
    if (closed && given < info.frames()) {
      throw new IOException("the frames are closed");
    }
    decoded.adopt();
    Optional<Image> next = first != null ? Optional.of(first) : make();
    first = null;
    given += next.isPresent() ? 1 : 0;
    return next;
  }

  private Optional<Image> make() throws IOException {
    boolean goesOn = false;
    try {
      Image frame = decoded.next().orElse(null);
      if (frame == null) {
        return Optional.empty();
      }
      Image result = Allowance.guard(() -> filter(frame));
      List<String> warnings =
          Stream.concat(frame.warnings().stream(), bench.warnings().stream()).distinct().toList();
      if (++made == info.frames()) {
        bench.close();
      }
      bench.memory().pause();
      goesOn = true;
      return Optional.of(
          result.withMetadata(info.metadata()).withDelay(frame.delay()).withWarnings(warnings));
    } finally {
      if (!goesOn) {
        close();
      }
    }
  }

  private Image filter(Image frame) throws IOException {
    if (steps.isEmpty() && focus.isEmpty()) {
      return frame;
    }
    Image image = focus.isPresent() ? focus.get().cut(frame) : frame;
    if (!steps.isEmpty()) {
      layout = layout == null ? Plan.layout(info, frame) : layout;
      bench.admit(image);
      image = bench.bare(image, layout);
    }
    for (Step step : steps) {
      image = step.apply(image);
      if (made == info.frames() - 1) {
        step.close();
      }
    }
    image = flatten(image);
    if (made == 0) {
      info = describe(image);
    }
    return image;
  }

  private Image flatten(Image image) throws IOException {
    if (color.isEmpty() || !image.hasAlpha()) {
      return image;
    }
    if (background == null) {
      background = new Background(color.getAsInt(), profileFor(Layout.RGB));
    }
    bench.admit(image);
    return background.apply(image, bench.memory());
  }

  private Optional<byte[]> profileFor(Layout result) {
    return info.metadata().profile().filter(profile -> TransformFactory.fits(profile, result));
  }

  /** Any filter may move or hide things, so previews and places in the metadata are dropped. */
  private ImageInfo describe(Image result) {
    Metadata metadata = info.metadata();
    if (metadata.profile().isPresent() && profileFor(result.layout()).isEmpty()) {
      metadata = metadata.withProfile(new byte[0]);
    }
    var change = new Alteration(result.width(), result.height(), 1, true, false);
    boolean alpha = steps.isEmpty() ? info.hasAlpha() && color.isEmpty() : result.hasAlpha();
    return info.withSize(result.width(), result.height())
        .withAlpha(alpha)
        .withDepth(steps.isEmpty() ? info.depth() : result.layout().depth())
        .withMetadata(MetadataReviser.afterReading(metadata, change, bench::warn));
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    first = null;
    try (decoded;
        bench) {
      steps.forEach(Step::close);
    }
  }
}
