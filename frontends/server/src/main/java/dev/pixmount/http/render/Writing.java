package dev.pixmount.http.render;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.url.Filters;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Writes one result, more than once where that may make it smaller. A still is decoded once for
 * that, and an animation anew each time. It is for one thread.
 */
final class Writing {
  private final Rendering rendering;
  private final ImageRegistry registry;
  private final Reading reading;
  private final Supplier<Spool> spools;
  private Optional<Image> still = Optional.empty();

  Writing(Rendering rendering, Reading reading, Supplier<Spool> spools) {
    this.rendering = rendering;
    this.reading = reading;
    this.spools = spools;
    registry = rendering.registry();
  }

  Written write() throws IOException {
    Filters filters = rendering.url().filters();
    Spool out = spools.get();
    ImageInfo info;
    int count;
    Format format;
    FlatColors flat;
    boolean refits;
    try (Frames frames = reading.open()) {
      info = frames.info();
      count = rendering.framesOf(info);
      rendering.checkResult(info.width(), info.height(), count);
      // Many PNGs, such as screenshots, have an alpha channel and do not use it.
      if (filters.autoJpg() && count == 1 && info.hasAlpha()) {
        still = frames.next();
        info = info.withAlpha(!still.orElseThrow().isOpaque());
      }
      List<Format> liked = rendering.formatsOf(info);
      format = liked.get(0);
      flat = FlatColors.of(info, liked, registry);
      refits = filters.maxBytes().isPresent() && FlatColors.isLossy(format);
      if (still.isEmpty() && count == 1 && (refits || mayRewrite(flat) || info.frames() > 1)) {
        still = frames.next();
      }
      if (still.isEmpty()) {
        registry.write(frames, format.name(), out, reading.writeOptions(format));
      }
    }
    WriteOptions options = reading.writeOptions(format);
    if (still.isPresent()) {
      registry.write(still.get(), format.name(), out, options);
    }
    if (refits) {
      out =
          new ByteLimit(filters.maxBytes().getAsInt())
              .fit(out, options, lower -> again(format, lower));
    }
    var first = new Written(info.format(), format, out);
    return mayRewrite(flat)
        ? smallest(first, flat, (double) info.width() * info.height() * count)
        : first;
  }

  private boolean mayRewrite(FlatColors flat) {
    return rendering.url().filters().format().isEmpty() && flat.mayApply();
  }

  private Written smallest(Written first, FlatColors flat, double pixels) throws IOException {
    double atOriginalsRate = reading.bytesForEachPixel() * pixels;
    Written best = first;
    long length = first.body().length();
    Optional<Format> lossless =
        flat.losslessMode(length / atOriginalsRate, length > reading.bytes());
    if (lossless.isPresent()) {
      WriteOptions options = reading.writeOptions(lossless.get()).with(FlatColors.LOSSLESS, true);
      best = smaller(best, lossless.get(), options);
    }
    Optional<Format> own = flat.unconverted(best.body().length() / atOriginalsRate);
    return own.isPresent() ? smaller(best, own.get(), reading.writeOptions(own.get())) : best;
  }

  /** Only a refusal that would come every time is passed over, so that one ETag has one body. */
  private Written smaller(Written best, Format format, WriteOptions options) throws IOException {
    Spool other;
    try {
      other = again(format, options);
    } catch (ImageException e) {
      if (e.kind() == ImageException.Kind.UNSUPPORTED
          || e.kind() == ImageException.Kind.OVER_LIMIT) {
        return best;
      }
      throw e;
    }
    boolean wins = other.length() < best.body().length();
    (wins ? best.body() : other).close();
    return wins ? new Written(best.read(), format, other) : best;
  }

  private Spool again(Format format, WriteOptions options) throws IOException {
    Spool out = spools.get();
    try (Frames frames = still.isPresent() ? Frames.of(still.get()) : reading.open()) {
      registry.write(frames, format.name(), out, options);
    }
    return out;
  }

  /** A result, with the name of the format that was read for it. */
  record Written(String read, Format format, Spool body) {}
}
