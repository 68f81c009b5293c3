package dev.pixmount.imageio.tiff;

import java.io.IOException;

/** Turns a page's compressed pieces into their stored rows. */
interface Decompressor extends AutoCloseable {
  /**
   * Fills the target with a piece's next rows. After a failure it holds what was decoded.
   *
   * @param rows how many of the plane's stored rows are wanted
   */
  void decode(int piece, int plane, int rows, byte[] target) throws IOException;

  /** Whether calls in a row may take one piece in parts. If not, a call is for all its rows. */
  default boolean resumes() {
    return false;
  }

  @Override
  void close();
}
