package dev.pixmount.api;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What an {@link Operation} works with during one call, over all its frames: the checked arguments,
 * memory and a resizer. It is for one thread at a time, and is void when the call ends.
 *
 * <p>Asking for an argument that is not declared, or as what its value is not, throws {@link
 * IllegalArgumentException}.
 */
@ProviderType
public interface Workspace {
  /** An argument, or its default, as it was given. A declared word comes in lower case. */
  String text(String argument);

  /** An argument that is a number, without the letters after it. */
  double number(String argument);

  /** An argument that is a colour, as ARGB in sRGB. */
  int color(String argument);

  /**
   * An argument that is a picture: its first frame, upright, in sRGB and in a grey or RGB layout.
   * It is decoded once for the call, and is not to be changed or returned.
   */
  Image picture(String argument);

  /**
   * When the operation places a cover, the part of the preview that the gravity would keep. The
   * part that is kept in the end has the same size.
   */
  Optional<Region> window();

  /**
   * Gives the call's one value of a type, which the maker makes when it is first asked for. Use it
   * for what all frames share. What the maker throws ends the call.
   */
  <T> T once(Class<T> type, Callable<T> maker) throws IOException;

  /**
   * Makes an image of zeros in a grey or RGB layout, within the limits on pixels and from the
   * runtime's memory budget. It may wait for room.
   */
  Image allocate(int width, int height, Layout layout) throws ImageException;

  /** Announces other memory that this frame is about to take, as {@link Input#reserve} does. */
  void reserve(long heapBytes, long nativeBytes) throws ImageException;

  /**
   * Makes a copy of a grey or RGB image at exactly a size, in the same layout, with the registry's
   * own filter. It counts as {@link #allocate} does.
   */
  Image resize(Image image, int width, int height) throws IOException;

  /** Ends the call if it was interrupted or cancelled. Call it for each row, or about as often. */
  void checkpoint() throws IOException;

  /** Notes something that the caller should know of the result. Repeats are dropped. */
  void warn(String message);
}
