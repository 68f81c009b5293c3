package dev.pixmount.registry.content;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Source;
import java.io.InputStream;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The streams that calls have read from, so that a second call does not blame the file. That call
 * is not refused outright, since its caller may have reset the stream.
 */
public final class UsedStreams {
  private final Set<InputStream> used =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** Notes a use of a source, and returns whether it is a stream that has been used before. */
  public boolean use(Source source) {
    return source.stream().isPresent() && !used.add(source.stream().get());
  }

  /** The failure for a used stream in which no picture starts. */
  public static ImageException spent() {
    return new ImageException(
        ImageException.Kind.UNKNOWN_FORMAT,
        "an earlier call has read from this stream, and no picture starts where that left it;"
            + " to use a source twice, give a Path or a byte array");
  }
}
