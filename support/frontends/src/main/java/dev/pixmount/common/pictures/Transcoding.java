package dev.pixmount.common.pictures;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Format;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One way to read pictures and write them again, a frame at a time. */
public record Transcoding(ReadOptions read, WriteOptions write) {
  /** The option by which a palette format is allowed to merge the shades that resizing makes. */
  private static final Option<Boolean> EXACT = Option.flag("exact");

  /** Reads a picture and writes it. The stream stays open. */
  public Outcome copy(ImageRegistry registry, Source picture, Format format, OutputStream out)
      throws IOException {
    var written = new AtomicReference<ImageInfo>();
    List<String> flaws = new ArrayList<>();
    List<String> losses =
        registry.copy(
            picture,
            read,
            format.name(),
            out,
            (whole, result) -> {
              written.set(result);
              return writeFor(format, whole, result);
            },
            flaws::add);
    return new Outcome(requireNonNull(written.get()), List.copyOf(flaws), losses);
  }

  /** The options for writing a result, which let a palette format merge shades if it is resized. */
  public WriteOptions writeFor(Format format, ImageInfo whole, ImageInfo result) {
    boolean mayMerge =
        format.options().containsKey(EXACT.name())
            && write.get(EXACT).isEmpty()
            && isResized(whole, result);
    return mayMerge ? write.with(EXACT, false) : write;
  }

  /** The format that a copy has unless another is chosen: the picture's own, or else PNG. */
  public static Format usualFormat(ImageRegistry registry, ImageInfo picture)
      throws ImageException {
    return registry
        .encoderFor(picture.format())
        .or(() -> registry.encoderFor("png"))
        .orElseThrow(
            () ->
                new ImageException(
                    Kind.UNKNOWN_FORMAT,
                    "no format here writes " + picture.format() + "; choose one with --to"));
  }

  /** The format that a key picks. It throws if there is none, or if that refuses the options. */
  public Format target(ImageRegistry registry, String key) throws ImageException {
    Optional<Format> format = registry.encoderFor(key);
    if (format.isEmpty()) {
      String writable =
          registry.formats().stream()
              .filter(Format::canWrite)
              .map(Format::name)
              .distinct()
              .collect(Collectors.joining(", "));
      throw new ImageException(
          Kind.UNKNOWN_FORMAT,
          "no format here writes '" + key + "' (formats now: " + writable + ")");
    }
    format.get().check(write);
    return format.get();
  }

  private boolean isResized(ImageInfo whole, ImageInfo result) {
    if (read.maxWidth() == Integer.MAX_VALUE && read.maxHeight() == Integer.MAX_VALUE) {
      return false;
    }
    Region part = read.crop().orElse(new Region(0, 0, whole.width(), whole.height()));
    return result.width() != Math.min(part.width(), whole.width() - part.x())
        && result.height() != Math.min(part.height(), whole.height() - part.y());
  }

  /**
   * What was written.
   *
   * @param flaws what was wrong with the input
   * @param losses what the output's format could not hold
   */
  public record Outcome(ImageInfo info, List<String> flaws, List<String> losses) {
    public List<String> warnings(boolean withLosses) {
      return withLosses ? Stream.concat(flaws.stream(), losses.stream()).toList() : flaws;
    }
  }
}
