package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a picture comes from: exactly one of a file, a stream, an array and an image. */
public final class Source {
  private final @Nullable Path file;
  private final @Nullable FileChannel channel;
  private final @Nullable InputStream stream;
  private final byte @Nullable [] bytes;
  private final @Nullable Image image;
  private final String name;

  private Source(
      @Nullable Path file,
      @Nullable FileChannel channel,
      @Nullable InputStream stream,
      byte @Nullable [] bytes,
      @Nullable Image image,
      String name) {
    this.file = file;
    this.channel = channel;
    this.stream = stream;
    this.bytes = bytes;
    this.image = image;
    this.name = name;
  }

  /** A file, named as it is. */
  public static Source of(Path file) {
    return new Source(file, null, null, null, null, Objects.toString(file.getFileName(), ""));
  }

  /**
   * A file that is open already, so that several calls read the same one even if it is replaced or
   * deleted meanwhile. The channel keeps its position and stays open, unless an interrupt closes
   * it.
   */
  public static Source of(Path file, FileChannel opened) {
    return new Source(file, requireNonNull(opened), null, null, null, of(file).name);
  }

  /** A stream, good for one call. It need not support marks, and is left open at some position. */
  public static Source of(InputStream stream) {
    return new Source(null, null, requireNonNull(stream), null, null, "");
  }

  /** Bytes, which are not copied and must not change during the call. */
  public static Source of(byte[] bytes) {
    return new Source(null, null, null, requireNonNull(bytes), null, "");
  }

  /**
   * An image in memory, to be cropped, resized or filtered like a file. It is left as it is, and
   * the result has pixels of its own. It has no format, so the format's name is empty.
   */
  public static Source of(Image image) {
    return new Source(null, null, null, null, requireNonNull(image), "");
  }

  /**
   * Adds a file name, format name, extension or media type. It counts only for formats that have no
   * signature.
   */
  public Source named(String name) {
    return new Source(file, channel, stream, bytes, image, requireNonNull(name));
  }

  /** The name, or an empty string. */
  public String name() {
    return name;
  }

  /** The file, if this is one. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** The channel to read the file through, if it is open already. */
  public Optional<FileChannel> channel() {
    return Optional.ofNullable(channel);
  }

  /** The stream, if this is one. */
  public Optional<InputStream> stream() {
    return Optional.ofNullable(stream);
  }

  /** The bytes, if this is an array. */
  public Optional<byte[]> bytes() {
    return Optional.ofNullable(bytes);
  }

  /** The image, if this is one. */
  public Optional<Image> image() {
    return Optional.ofNullable(image);
  }
}
