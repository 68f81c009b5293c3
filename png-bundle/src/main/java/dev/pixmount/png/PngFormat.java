package dev.pixmount.png;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Feature;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.RowWriter;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The PNG service. It keeps no state, so one instance serves all threads. */
@Component
@ImageFormat(
    name = "png",
    aliases = "apng",
    extensions = {"png", "apng"},
    mediaTypes = {"image/png", "image/apng"},
    signatures = "89 50 4E 47",
    features = {
      Feature.ANIMATION,
      Feature.ALPHA,
      Feature.DEEP_COLOR,
      Feature.PROFILE,
      Feature.EXIF,
      Feature.XMP,
      Feature.DENSITY,
      Feature.TEXT,
      Feature.IPTC
    },
    options = "compression=0..9")
public final class PngFormat implements Creator, Encoder {
  /** Called by Declarative Services. */
  public PngFormat() {}

  @Override
  public ImageInfo probe(Input input) throws IOException {
    return Preamble.read(input).info();
  }

  @Override
  public Image create(Input input) throws IOException {
    try (Frames frames = frames(input)) {
      return frames.next().orElseThrow();
    }
  }

  @Override
  public Frames frames(Input input) throws IOException {
    Preamble preamble = Preamble.read(input);
    input.check(Limit.PIXELS, (long) preamble.header().width() * preamble.header().height());
    return preamble.animation().isPresent()
        ? new AnimationDecoder(input, preamble)
        : Frames.of(new StillDecoder(input, preamble).decode());
  }

  @Override
  public List<String> encode(Frames frames, OutputStream out, WriteOptions options)
      throws IOException {
    return new PngWriter(out, options).write(frames);
  }

  @Override
  public Optional<RowWriter> startRows(
      ImageInfo info, Layout layout, OutputStream out, WriteOptions options) {
    return Optional.of(new StripWriter(new PngWriter(out, options), info));
  }

  @Override
  public long heapBytes(ImageInfo info, WriteOptions options) {
    return Compressor.heapBytes(info);
  }
}
