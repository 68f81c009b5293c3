package dev.pixmount.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Writes one format. Publish it as a service with {@link ImageFormat} properties, alone or in one
 * component with its {@link Creator}, whose rules for threads apply here too.
 *
 * <p>The registry checks the options and takes out whatever {@link Feature} the format does not
 * declare: without {@code ANIMATION} there is one frame, without {@code ALPHA} it is opaque, and so
 * on. A still comes in any remaining layout but CMYK. An animation's frames share one size and one
 * RGB or RGBA layout.
 */
@ConsumerType
public interface Encoder {
  /**
   * Writes all frames, with the metadata of {@link Frames#info()}. Closes neither argument.
   *
   * @return a warning for each thing that the file could not hold
   */
  List<String> encode(Frames frames, OutputStream out, WriteOptions options) throws IOException;

  /**
   * Starts to write a still whose rows are yet to come, so that a large picture is never in memory
   * as a whole. The file must hold the same pixels and metadata as that of {@link #encode}. {@link
   * #heapBytes} and {@link #nativeBytes} count for this way too, and are reserved before the first
   * strip.
   *
   * @param layout that of the strips
   * @return nothing, if this picture has to go through {@link #encode}
   */
  default Optional<RowWriter> startRows(
      ImageInfo info, Layout layout, OutputStream out, WriteOptions options) throws IOException {
    return Optional.empty();
  }

  /**
   * About how much heap a write takes besides the frames themselves. The registry waits for that
   * much room first.
   */
  default long heapBytes(ImageInfo info, WriteOptions options) {
    return 0;
  }

  /** The same for memory outside the heap. */
  default long nativeBytes(ImageInfo info, WriteOptions options) {
    return 0;
  }
}
