package dev.pixmount.common.metadata;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;

/** Counts a file's metadata against the limit, and against the memory budget. */
public final class MetadataQuota {
  /** Counted for each piece, so that a flood of empty ones reaches the limit too. */
  private static final int LEAST_COST = 64;

  /** A piece is read, put into the metadata, and taken out again by the registry. */
  private static final int COPIES = 3;

  private final Input input;
  private long total;

  public MetadataQuota(Input input) {
    this.input = input;
  }

  /** Counts a piece before it is read, and refuses the file if that is too much. */
  public void take(long bytes) throws ImageException {
    total += Math.max(LEAST_COST, bytes);
    input.check(Limit.METADATA_BYTES, total);
    input.reserve(COPIES * bytes, 0);
  }

  /**
   * The same for an XMP packet, which editors let grow without bound. Unless someone has set the
   * limit, one that is too large costs itself and not the picture.
   *
   * @return whether to read it
   */
  public boolean takeXmp(long bytes) throws ImageException {
    long standard = Limit.METADATA_BYTES.defaultValue();
    long room = Math.min(standard - total, Runtime.getRuntime().maxMemory() / (4 * COPIES));
    if (input.limit(Limit.METADATA_BYTES) == standard && bytes > room) {
      return false;
    }
    take(bytes);
    return true;
  }

  /** What to report as unread when {@link #takeXmp} has said no. */
  public static String skippedXmp() {
    return "an XMP packet that is too large (limit metadata-bytes)";
  }
}
