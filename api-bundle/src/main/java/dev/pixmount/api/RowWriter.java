package dev.pixmount.api;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Writes one still from top to bottom, while it is being decoded. It is for one thread at a time.
 *
 * <p>A writer that meets a strip which it cannot write without the whole picture throws {@link
 * ImageException#unsupported}. The registry then discards its output, and calls {@link
 * Encoder#encode}.
 */
@ConsumerType
public interface RowWriter extends Closeable {
  /**
   * Takes the next rows. All strips have the picture's width, one layout and one palette, but any
   * height. Their pixels are overwritten once this returns, so copy what you keep.
   */
  void add(Image strip) throws IOException;

  /**
   * Ends the file, after the last row. It leaves the stream open.
   *
   * @return a warning for each thing that the file could not hold
   */
  List<String> finish() throws IOException;

  /** Frees what the writer holds, whether or not it has finished. It writes nothing. */
  @Override
  default void close() throws IOException {}
}
