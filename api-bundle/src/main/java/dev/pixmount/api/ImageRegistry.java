package dev.pixmount.api;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Reads and writes images with whichever formats and operations are there at the moment. It is
 * thread-safe.
 *
 * <p>Content decides which format reads a source. A <i>key</i> decides which one writes: a format's
 * name or alias, an extension or a media type, in any letter case ({@code png}, {@code .JPG},
 * {@code image/jpeg; q=1}).
 *
 * <p>A fault of the picture or of a provider is an {@link ImageException}. Any other {@link
 * IOException} comes from the caller's own file or stream, or is an {@link
 * java.io.InterruptedIOException} because the thread was interrupted.
 */
@ProviderType
public interface ImageRegistry {
  /** Lists the providers by name; of those that share a name, the one that serves comes first. */
  List<Format> formats();

  /** Finds the provider that would write for a key. */
  Optional<Format> encoderFor(String key);

  /** Lists the operations by name; of those that share a name, the one that serves comes first. */
  default List<OperationInfo> operations() {
    return List.of();
  }

  /**
   * Finds the provider that would run a filter, and checks the arguments. Pictures need not have
   * been given yet.
   *
   * @throws ImageException of the kind {@code UNSUPPORTED}, which says what there is, if the name
   *     is unknown or an argument is bad. A read with that filter fails in the same way.
   */
  default OperationInfo operationFor(Filter filter) throws ImageException {
    throw ImageException.unsupported("this registry has no operations");
  }

  /**
   * Tells of each format's provider that arrives or leaves, in order, on a thread of its own. Those
   * that are there already arrive first.
   *
   * @return what to close to stop listening, which interrupts a listener that is running; listening
   *     also ends with the listener's bundle
   */
  Closeable listen(Consumer<Format> arrived, Consumer<Format> left);

  /** Describes a picture without decoding it. The size is that of the upright picture. */
  ImageInfo probe(Source source, ReadOptions options) throws IOException;

  /** Describes a picture, with default options. */
  default ImageInfo probe(Source source) throws IOException {
    return probe(source, ReadOptions.defaults());
  }

  /** Decodes a picture, or an animation's first frame: upright, and as the options ask. */
  Image create(Source source, ReadOptions options) throws IOException;

  /** Decodes a picture at full size, upright and in sRGB. */
  default Image create(Source source) throws IOException {
    return create(source, ReadOptions.defaults());
  }

  /** Opens a picture's frames; a still has one. Close them: until then their provider stays. */
  Frames frames(Source source, ReadOptions options) throws IOException;

  /**
   * Opens a picture's frames with options that depend on the picture, in one pass over the source.
   *
   * @param options for the probe; they decide the page, and which formats and how many bytes may be
   *     read
   * @param choice gets what {@link #probe} would return, and gives the options for decoding. It may
   *     be asked more than once, and what it throws ends the call.
   */
  default Frames frames(Source source, ReadOptions options, Function<ImageInfo, ReadOptions> choice)
      throws IOException {
    return frames(source, choice.apply(probe(source, options)));
  }

  /**
   * Finds the part of the upright picture that a read would show: the crop, narrowed by the filters
   * that choose a region, and then by the cover with its focus or gravity. It decodes only what
   * those operations have to see, and runs no other filter.
   */
  default Region region(Source source, ReadOptions options) throws IOException {
    throw ImageException.unsupported("this registry has no operations");
  }

  /**
   * Reads a picture with all its frames, and writes it to a file as {@link #write(Frames, Path,
   * WriteOptions)} does. At most one frame is in memory at a time, and of a large still only some
   * rows, where both formats and the options allow that.
   *
   * @return the warnings of the read, and then those of the write
   */
  default List<String> copy(Source source, ReadOptions read, Path file, WriteOptions write)
      throws IOException {
    throw ImageException.unsupported("this registry cannot copy");
  }

  /** The same, in the format that a key picks, to a stream that stays open. */
  default List<String> copy(
      Source source, ReadOptions read, String key, OutputStream out, WriteOptions write)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    List<String> losses = copy(source, read, key, out, (probed, result) -> write, warnings::add);
    warnings.addAll(losses);
    return List.copyOf(warnings);
  }

  /**
   * The same, with options for the write that depend on the picture, and with the two kinds of
   * warning apart.
   *
   * @param choice gets what {@link #probe} would return, and then what the read makes of that. It
   *     may be asked more than once, and what it throws ends the call.
   * @param flaws gets the warnings of the read, once the picture is written
   * @return the warnings of the write
   */
  default List<String> copy(
      Source source,
      ReadOptions read,
      String key,
      OutputStream out,
      BiFunction<ImageInfo, ImageInfo, WriteOptions> choice,
      Consumer<String> flaws)
      throws IOException {
    throw ImageException.unsupported("this registry cannot copy");
  }

  /**
   * Writes frames in the format that the key picks. Closes neither the frames nor the stream.
   *
   * @return a warning for each thing that the format could not hold
   */
  List<String> write(Frames frames, String key, OutputStream out, WriteOptions options)
      throws IOException;

  /** Writes one image in the format that the key picks, and leaves the stream open. */
  default List<String> write(Image image, String key, OutputStream out, WriteOptions options)
      throws IOException {
    return write(Frames.of(image), key, out, options);
  }

  /**
   * Writes frames in the format that the file's extension picks. The file appears, or is replaced,
   * whole or not at all. A replaced file keeps its mode, a link is written through, and a pipe or a
   * device is refused.
   */
  List<String> write(Frames frames, Path file, WriteOptions options) throws IOException;

  /** Writes one image to a file, which appears, or is replaced, whole or not at all. */
  default List<String> write(Image image, Path file, WriteOptions options) throws IOException {
    return write(Frames.of(image), file, options);
  }
}
