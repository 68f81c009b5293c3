package dev.pixmount.http.render;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.pictures.Transcoding;
import dev.pixmount.common.text.Json;
import dev.pixmount.http.url.Geometry;
import dev.pixmount.http.url.Size;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads one original as a URL asks. It is for one thread. */
final class Reading {
  private final Rendering rendering;
  private final ImageRegistry registry;
  private final ThumborUrl url;
  private final Inputs inputs;
  private final ReadOptions probing;
  private final Optional<Region> trimmed;
  private @Nullable ImageInfo probed;
  private ReadOptions planned = ReadOptions.defaults();

  /**
   * The URL's sizes start from what trimming leaves, so that is found first, in a pass of its own.
   */
  Reading(Rendering rendering, Inputs inputs) throws IOException {
    this.rendering = rendering;
    this.inputs = inputs;
    registry = rendering.registry();
    url = rendering.url();
    probing = ReadOptions.defaults().withPage(url.filters().page());
    Operations operations = rendering.operations();
    trimmed =
        operations.chooseRegion()
            ? Optional.of(
                registry.region(
                    inputs.source(), operations.choosing(atScale(probing), inputs.pictures())))
            : Optional.empty();
  }

  /** Tells the registry how coarse a preview may be. A crop or {@code orig} leaves that open. */
  private ReadOptions atScale(ReadOptions options) {
    int width = url.size().width();
    int height = url.size().height();
    return url.crop().isPresent() || Math.min(width, height) < 0 || Math.max(width, height) == 0
        ? options
        : options.withStretch(Math.max(1, width), Math.max(1, height));
  }

  ImageInfo probe() throws IOException {
    return registry.probe(inputs.source(), probing);
  }

  /** The answer to a {@code meta} URL. */
  Json describe(ImageInfo picture) throws IOException {
    var geometry = new Geometry(url, picture, trimmed);
    return geometry.describe(
        isSmart(geometry)
            ? Optional.of(
                registry.region(inputs.source(), checked(geometry, 1).smartlyOver(probing)))
            : Optional.empty());
  }

  /** Opens the frames of the result. */
  Frames open() throws IOException {
    return registry.frames(inputs.source(), probing, this::plan);
  }

  /** The options for writing the frames that were opened last. */
  WriteOptions writeOptions(Format format) {
    ImageInfo whole = requireNonNull(probed);
    OptionalInt quality = url.filters().quality();
    WriteOptions write = WriteOptions.stripped();
    return new Transcoding(
            planned, quality.isPresent() ? write.withQuality(quality.getAsInt()) : write)
        .writeFor(format, whole, whole.withSize(planned.maxWidth(), planned.maxHeight()));
  }

  /** The original's length. */
  long bytes() throws IOException {
    return inputs.bytes();
  }

  /** How densely the original that was opened last is coded. */
  double bytesForEachPixel() throws IOException {
    ImageInfo whole = requireNonNull(probed);
    return bytes() / ((double) whole.width() * whole.height() * whole.frames() * whole.pages());
  }

  private ReadOptions plan(ImageInfo picture) {
    var geometry = new Geometry(url, picture, trimmed);
    Size last = checked(geometry, 1).sizes().get(geometry.sizes().size() - 1);
    int frames = rendering.framesOf(picture.withSize(last.width(), last.height()));
    rendering.checkResult(last.width(), last.height(), frames);
    checked(geometry, frames);
    ReadOptions bounded = probing.withFilterPixels(rendering.limit().perFrame(frames));
    ReadOptions framed = isSmart(geometry) ? geometry.smartlyOver(bounded) : geometry.over(bounded);
    probed = picture;
    planned = rendering.operations().changing(framed, geometry.operations(), inputs.pictures());
    return planned;
  }

  private Geometry checked(Geometry geometry, int frames) {
    for (Size size : geometry.sizes()) {
      rendering.limit().check(size.width(), size.height(), frames);
    }
    return geometry;
  }

  /** Without the operation, the result is exactly that of the URL without {@code smart}. */
  private boolean isSmart(Geometry geometry) {
    return geometry.isSmart() && Operations.isInstalled(registry, ThumborUrl.SMART);
  }
}
