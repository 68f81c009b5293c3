package dev.pixmount.http.render;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.pictures.Transcoding;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.url.Filters;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.List;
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
    url.filters().format().ifPresent(this::named);
    limit.check(url.leastSize().width(), url.leastSize().height(), 1);
  }

  /** Refuses a result that is over the limit, or too long for the format that the URL names. */
  void checkResult(int width, int height, int frames) {
    Optional<Format> format = url.filters().format().map(this::named);
    limit.check(width, height, frames);
    if (format.isPresent() && !Accept.fits(format.get(), Math.max(width, height))) {
      throw new Problem(
          400,
          "a result of %sx%s has a side over the limit of the format %s"
              .formatted(width, height, format.get().name()));
    }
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
            && formatsOf(picture).get(0).features().contains(Feature.ANIMATION)
        ? picture.frames()
        : 1;
  }

  private static Made describe(Reading reading) throws IOException {
    ImageInfo info = reading.probe();
    return new Made(Reply.json(reading.describe(info)), info.format(), "");
  }

  private Made make(Reading reading, Supplier<Spool> spools) throws IOException {
    Writing.Written result = new Writing(this, reading, spools).write();
    return new Made(
        Reply.of(mediaType(result.format()), result.body()), result.read(), result.format().name());
  }

  /** The formats that a result may have, the usual one first. */
  List<Format> formatsOf(ImageInfo result) {
    Filters filters = url.filters();
    ImageInfo shown = filters.firstFrameOnly() ? result.withAnimation(1, 1) : result;
    return filters
        .format()
        .map(key -> List.of(named(key)))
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
