package dev.pixmount.http.render;

import dev.pixmount.api.Feature;
import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.pictures.Transcoding;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.url.Filters;
import dev.pixmount.http.url.Geometry;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the reply to one URL. It runs on a worker, and has given back its leases when it returns.
 *
 * @param maxPixels the most that a frame of the result may have
 */
public record Rendering(ImageRegistry registry, ThumborUrl url, Accept accept, long maxPixels) {
  /** WebP's limit, so that a URL does not work for some browsers only. */
  private static final int MAX_SIDE = 16383;

  /** All frames of an animation together may have this many times the pixels of a still. */
  private static final int ANIMATION_FACTOR = 8;

  /** Refuses what can be told from the URL alone. */
  public void check() {
    if (url.filters().format().isPresent()) {
      named(url.filters().format().get());
    }
    if (!url.fitIn() && !url.filters().noUpscale()) {
      checkSize(Math.max(1, url.width()), Math.max(1, url.height()), 1);
    }
  }

  /** The tags are null for a result that nobody is to cache. */
  public Reply run(Source source, Spool out, @Nullable EntityTagger tags) throws IOException {
    List<Format> before = registry.formats();
    ReadOptions probing = ReadOptions.defaults().withPage(url.filters().page());
    if (url.meta()) {
      ImageInfo info = registry.probe(source, probing);
      Reply reply = Reply.json(Geometry.of(url, info).describe(url.path()));
      return tagged(reply, tags, before, info.format(), "");
    }
    Transcoding.Outcome made = Transcoding.copy(registry, source, probing, this::plan, out);
    Reply reply = Reply.of(mediaType(made.format()), out);
    return tagged(reply, tags, before, made.info().format(), made.format().name());
  }

  private Transcoding.Plan plan(ImageInfo info) {
    Geometry geometry = Geometry.of(url, info);
    Filters filters = url.filters();
    ImageInfo visible = filters.background().isPresent() ? info.withAlpha(false) : info;
    Format format =
        filters.format().map(this::named).orElseGet(() -> accept.choose(visible, registry));
    checkSize(
        geometry.width(),
        geometry.height(),
        format.features().contains(Feature.ANIMATION) ? info.frames() : 1);
    ReadOptions read = geometry.over(ReadOptions.defaults());
    read =
        filters.background().isPresent()
            ? read.withBackground(filters.background().getAsInt())
            : read;
    WriteOptions write = WriteOptions.stripped();
    write = filters.quality().isPresent() ? write.withQuality(filters.quality().getAsInt()) : write;
    return new Transcoding.Plan(new Transcoding(read, write), format);
  }

  /** If a codec was swapped meanwhile, either version may have made the result: it gets no tag. */
  private Reply tagged(
      Reply reply, @Nullable EntityTagger tags, List<Format> before, String read, String written) {
    if (tags == null) {
      return reply;
    }
    String tag = tags.of(before, read, written);
    return tag.equals(tags.of(registry.formats(), read, written)) ? reply.with("ETag", tag) : reply;
  }

  private Format named(String key) {
    try {
      return new Transcoding(ReadOptions.defaults(), WriteOptions.stripped()).target(registry, key);
    } catch (ImageException e) {
      throw new Problem(400, "the filter format cannot be used: " + e.getMessage());
    }
  }

  private void checkSize(int width, int height, int frames) {
    long pixels = (long) width * height;
    if (Math.max(width, height) > MAX_SIDE) {
      throw new Problem(
          400,
          "a result of %sx%s has a side over the limit of %s pixels"
              .formatted(width, height, MAX_SIDE));
    }
    if (pixels > maxPixels || pixels * frames > ANIMATION_FACTOR * maxPixels) {
      throw new Problem(
          400,
          "a result of %sx%s in %s frame(s) is over the limit of %s pixels, or %s times that in all frames (setting http.output-pixels)"
              .formatted(width, height, frames, maxPixels, ANIMATION_FACTOR));
    }
  }

  /** A bundle declares its own types, and must not turn the reply into a page or forge a header. */
  private static String mediaType(Format format) {
    return format.mediaTypes().stream()
        .filter(type -> type.matches("image/[\\w.-]+"))
        .findFirst()
        .orElse("application/octet-stream");
  }
}
