package dev.pixmount.common.pictures;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One way to read pictures and write them again. */
public record Transcoding(ImageRegistry registry, ReadOptions read, WriteOptions write) {
  /** The option by which a palette format is allowed to merge the shades that resizing makes. */
  private static final Option<Boolean> EXACT = Option.flag("exact");

  /** Reads a source and writes it, a frame at a time. Returns what the format could not hold. */
  public List<String> copy(Source source, Format format, OutputStream out) throws IOException {
    try (Frames frames = registry.frames(source, read)) {
      return copy(source, frames, format, out);
    }
  }

  /** The same, for frames that the caller has opened with the same options. */
  public List<String> copy(Source source, Frames frames, Format format, OutputStream out)
      throws IOException {
    boolean mayMerge =
        format.options().containsKey(EXACT.name())
            && write.get(EXACT).isEmpty()
            && isResized(source, frames.info());
    return registry.write(frames, format.name(), out, mayMerge ? write.with(EXACT, false) : write);
  }

  /** The format that a copy has unless another is chosen: the picture's own, or else PNG. */
  public Format usualFormat(ImageInfo picture) throws ImageException {
    return registry
        .encoderFor(picture.format())
        .or(() -> registry.encoderFor("png"))
        .orElseThrow(
            () ->
                new ImageException(
                    Kind.UNKNOWN_FORMAT,
                    "no format here writes " + picture.format() + "; choose one with --to"));
  }

  private boolean isResized(Source source, ImageInfo result) throws IOException {
    if (read.maxWidth() == Integer.MAX_VALUE && read.maxHeight() == Integer.MAX_VALUE) {
      return false;
    }
    ImageInfo whole = registry.probe(source, read);
    Region part = read.crop().orElse(new Region(0, 0, whole.width(), whole.height()));
    return result.width() != Math.min(part.width(), whole.width() - part.x())
        && result.height() != Math.min(part.height(), whole.height() - part.y());
  }
}
