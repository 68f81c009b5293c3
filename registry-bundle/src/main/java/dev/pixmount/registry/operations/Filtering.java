package dev.pixmount.registry.operations;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.registry.memory.Allowance;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One read with its filters and focus. Without either, it is the decoding and nothing more. */
public final class Filtering {
  private final Facilities registry;
  private final Decoding source;
  private @Nullable ReadOptions planned;
  private @Nullable Plan plan;

  public Filtering(Facilities registry, Decoding source) {
    this.registry = registry;
    this.source = source;
  }

  public Image create(ReadOptions options) throws IOException {
    check(options);
    Image decoded = source.create(picture -> decoding(picture, options));
    if (plan == null) {
      return decoded;
    }
    try (Frames frames = plan.finish(new OneFrame(decoded))) {
      return frames.next().orElseThrow();
    }
  }

  public OpenFrames frames(ReadOptions options) throws IOException {
    check(options);
    return frames(any -> options);
  }

  public OpenFrames frames(Function<ImageInfo, ReadOptions> choice) throws IOException {
    OpenFrames decoded = source.frames(picture -> decoding(picture, choice.apply(picture)));
    return plan == null ? decoded : plan.finish(decoded);
  }

  public Region region(ReadOptions options) throws IOException {
    check(options);
    return source.whileOpen(
        () ->
            Allowance.guard(
                () -> new Plan(registry, source, source.again().probe(), options).region(source)));
  }

  /** Before the source is opened, so that a mistake costs nothing and counts against no format. */
  public void check(ReadOptions options) throws IOException {
    for (var filter : options.filters()) {
      registry.dispatcher().catalog().operations().check(filter);
    }
  }

  /** A read that starts again with the same options keeps the regions that were chosen. */
  @SuppressWarnings("ReferenceEquality")
  private ReadOptions decoding(ImageInfo picture, ReadOptions options) throws IOException {
    requireNonNull(options, "no options were chosen");
    if (options.filters().isEmpty() && options.focus().isEmpty()) {
      plan = null;
      return options;
    }
    if (plan == null || options != planned) {
      plan = Allowance.guard(() -> new Plan(registry, source, picture, options));
      planned = options;
    }
    return plan.decoding();
  }
}
