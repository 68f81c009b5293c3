package dev.pixmount.api;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Collects an image from top to bottom. When the caller wants a thumbnail, rows are shrunk as they
 * come, so the full picture is never in memory. It is for one thread at a time.
 */
@ProviderType
public interface Rows {
  /** Copies the next row, which starts at an offset in an array. */
  void add(byte[] samples, int offset) throws IOException;

  /** Gives the image, for the creator to add metadata and return. Missing rows are zeros. */
  Image finish() throws IOException;
}
