package dev.pixmount.http.render;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.pictures.Transcoding;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.url.Filters;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the reply to one URL. It runs on a worker, and has given back its leases when it returns.
 */
public record Rendering(
    ImageRegistry registry, ThumborUrl url, Operations operations, Accept accept, SizeLimit limit) {
  /** Refuses what can be told from the URL alone. */
  public void check() {
    if (url.filters().format().isPresent()) {
      named(url.filters().format().get());
    }
    limit.check(url.leastSize().width(), url.leastSize().height(), 1);
  }

  /** The tags that a request's results get from the jars that serve now. */
  public EntityTagger tagger(String request) {
    return new EntityTagger(request, registry, operations);
  }

  /**
   * Makes the reply. If a jar was swapped meanwhile, either version may have made the result, so it
   * gets no tag.
   *
   * @param request as for {@link #tagger}; null for a result that nobody is to cache
   */
  public Reply run(Inputs inputs, Supplier<Spool> spools, @Nullable String request)
      throws IOException {
    EntityTagger before = request == null ? null : tagger(request);
    var reading = new Reading(this, inputs);
    Made made = url.meta() ? describe(reading) : make(reading, spools);
    if (request == null || before == null) {
      return made.reply();
    }
    String tag = before.of(made.read(), made.written());
    return tag.equals(tagger(request).of(made.read(), made.written()))
        ? made.reply().with("ETag", tag)
        : made.reply();
  }

  /** How many of a picture's frames the result has. */
  int framesOf(ImageInfo picture) {
    return picture.frames() > 1
            && !url.filters().firstFrameOnly()
            && formatOf(picture).features().contains(Feature.ANIMATION)
        ? picture.frames()
        : 1;
  }

  private static Made describe(Reading reading) throws IOException {
    ImageInfo info = reading.probe();
    return new Made(Reply.json(reading.describe(info)), info.format(), "");
  }

  /** A still that may have to be written several times is decoded once, and an animation anew. */
  private Made make(Reading reading, Supplier<Spool> spools) throws IOException {
    Filters filters = url.filters();
    Spool first = spools.get();
    ImageInfo info;
    Format format;
    WriteOptions options;
    boolean refits;
    Optional<Image> still = Optional.empty();
    try (Frames frames = reading.open()) {
      info = frames.info();
      int count = framesOf(info);
      limit.check(info.width(), info.height(), count);
      // Many PNGs, such as screenshots, have an alpha channel and do not use it.
      if (filters.autoJpg() && count == 1 && info.hasAlpha()) {
        still = frames.next();
        info = info.withAlpha(!still.orElseThrow().isOpaque());
      }
      format = formatOf(info);
      options = reading.writeOptions(format);
      refits =
          filters.maxBytes().isPresent() && format.options().containsKey(Option.QUALITY.name());
      if (still.isEmpty() && count == 1 && (refits || info.frames() > 1)) {
        still = frames.next();
      }
      if (still.isEmpty()) {
        registry.write(frames, format.name(), first, options);
      }
    }
    if (still.isPresent()) {
      registry.write(still.get(), format.name(), first, options);
    }
    Spool result =
        refits
            ? new ByteLimit(filters.maxBytes().getAsInt())
                .fit(first, options, again(reading, still, format, spools))
            : first;
    return new Made(Reply.of(mediaType(format), result), info.format(), format.name());
  }

  private ByteLimit.Attempt again(
      Reading reading, Optional<Image> still, Format format, Supplier<Spool> spools) {
    return options -> {
      Spool out = spools.get();
      try (Frames frames = still.isPresent() ? Frames.of(still.get()) : reading.open()) {
        registry.write(frames, format.name(), out, options);
      }
      return out;
    };
  }

  private Format formatOf(ImageInfo picture) {
    Filters filters = url.filters();
    ImageInfo shown = filters.firstFrameOnly() ? picture.withAnimation(1, 1) : picture;
    return filters
        .format()
        .map(this::named)
        .orElseGet(() -> accept.choose(shown, filters.autoJpg(), registry));
  }

  private Format named(String key) {
    try {
      return new Transcoding(ReadOptions.defaults(), WriteOptions.stripped()).target(registry, key);
    } catch (ImageException e) {
      throw new Problem(400, "the filter format cannot be used: " + e.getMessage());
    }
  }

  /** A bundle declares its own types, and must not turn the reply into a page or forge a header. */
  private static String mediaType(Format format) {
    return format.mediaTypes().stream()
        .filter(type -> type.matches("image/[\\w.-]+"))
        .findFirst()
        .orElse("application/octet-stream");
  }

  /** A reply, with the names of the formats that were read and written for it. */
  private record Made(Reply reply, String read, String written) {}
}
