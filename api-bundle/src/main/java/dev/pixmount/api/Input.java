package dev.pixmount.api;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What a {@link Creator} works with during one call: the file's bytes, the caller's limits, and a
 * place for rows and warnings. It is for one thread at a time, and is void when the call ends.
 */
@ProviderType
public interface Input {
  /**
   * Opens a buffered stream at the file's first byte. Streams are independent of each other, skip
   * cheaply and never past the end, and need not be closed.
   */
  InputStream open() throws IOException;

  /** The whole file, not to be changed. Prefer {@link #open()}, which needs no room on the heap. */
  byte[] bytes() throws IOException;

  /** Allocates a large array from the runtime's memory budget, as {@link #reserve} describes. */
  byte[] allocate(long size) throws ImageException;

  /**
   * Announces memory that the creator is about to take by other means than {@link #allocate} and
   * {@link #rows}. It may wait for room, and throws if there is none. The memory counts until the
   * call ends.
   *
   * @param heapBytes for arrays of other types, or those that a library makes
   * @param nativeBytes for what native code takes
   */
  default void reserve(long heapBytes, long nativeBytes) throws ImageException {}

  /**
   * The page to probe and to decode, counted from 1. A creator whose file has fewer describes any
   * of them, with their {@linkplain ImageInfo#withPages number}, and the registry refuses the call.
   */
  default int page() {
    return 1;
  }

  /** The value of a limit for this call. */
  long limit(Limit limit);

  /** Refuses the file if an amount is over a limit. */
  default void check(Limit limit, long amount) throws ImageException {
    limit.check(amount, limit(limit));
  }

  /**
   * Ends the call if it was interrupted or cancelled. Reading and adding rows do this too; call it
   * in long loops that do neither.
   */
  void checkpoint() throws IOException;

  /** Notes a flaw that does not keep the picture from being read. Repeats are dropped. */
  void warn(String message);

  /**
   * Throws the fault, unless the caller asked for lenience. Then it becomes a warning, and the
   * creator goes on to return what it has.
   */
  void tolerate(ImageException fault) throws ImageException;

  /**
   * By what factor the creator may shrink each side, by averaging or better, at no visible cost to
   * the size that the caller asked for. It is 1 when full size is wanted.
   */
  int maxShrink();

  /** Starts an image that is filled row by row. The layout is any but {@link Layout#INDEXED}. */
  default Rows rows(int width, int height, Layout layout) throws ImageException {
    return rows(width, height, layout, 1);
  }

  /**
   * Starts an image of which the creator gives a shrunk copy. Width and height are the full ones;
   * divided by {@code shrink} and rounded up, they give the length and number of the rows.
   */
  Rows rows(int width, int height, Layout layout, int shrink) throws ImageException;

  /** Starts an image whose rows are indexes into a palette of ARGB colours. */
  Rows rows(int width, int height, int[] palette) throws ImageException;

  /**
   * Starts an RGB image of which the creator gives planes of Y, Cb and Cr, in JFIF's colours. They
   * are resized before they are converted, which is quicker. The result is empty where it would not
   * be, as when the caller wants the full size; then use {@link #rows}. Missing rows are black.
   *
   * <p>A sample of Cb or Cr lies in the middle of a cell of pixels. What {@link Rows#add} takes is
   * a row of cells: each of its rows of Y, then Cb, and then Cr, with nothing between them. Cells
   * may reach beyond the picture. The last then has a row of Y that is ignored, but no extra
   * column.
   *
   * @param cellWidth 1 or 2
   * @param cellHeight 1 or 2
   */
  default Optional<Rows> planes(int width, int height, int cellWidth, int cellHeight)
      throws ImageException {
    return Optional.empty();
  }
}
