package dev.pixmount.api;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A picture's frames, decoded one at a time. It is for one thread at a time.
 *
 * <p>It gives exactly as many frames as {@link #info()} announces, or throws. Each has the
 * announced size and its own pixel array.
 */
@ConsumerType
public interface Frames extends Closeable {
  /** The size, number of frames, loop count and metadata. */
  ImageInfo info();

  /** The next frame, or nothing after the last. */
  Optional<Image> next() throws IOException;

  /** Frees what the frames hold. Closing twice does no harm. */
  @Override
  default void close() throws IOException {}

  /** A still. */
  static Frames of(Image image) {
    return new ListedFrames(List.of(image), 1);
  }

  /**
   * An animation of images that have one size. Its metadata is the first image's.
   *
   * @param loopCount how many times it plays in all, where 0 means for ever
   */
  static Frames of(List<Image> images, int loopCount) {
    return new ListedFrames(List.copyOf(images), loopCount);
  }
}
