package dev.pixmount.api;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reads one format. Publish it as a service with {@link ImageFormat} properties.
 *
 * <p>A creator returns pixels as the file stores them, with the file's metadata. The registry
 * probes first, checks the size against the limits, and afterwards turns the picture upright,
 * converts its colours and fits it.
 *
 * <p>A singleton service is called by many threads at once. One that cannot bear that declares
 * prototype scope, and gets an instance for each call.
 *
 * <p>Report bad input as an {@link ImageException}; an {@link java.io.EOFException} counts as
 * truncated. An unsupported feature, like a crash, passes the file to the next provider.
 */
@ConsumerType
public interface Creator {
  /** Describes the picture as stored, without decoding pixels or refusing it for its size. */
  ImageInfo probe(Input input) throws IOException;

  /** Decodes the picture, or an animation's first frame. */
  Image create(Input input) throws IOException;

  /** Opens the frames, composited to the probed size. Only formats with animation override it. */
  default Frames frames(Input input) throws IOException {
    return Frames.of(create(input));
  }
}
