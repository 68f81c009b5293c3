package dev.pixmount.http.render;

import dev.pixmount.api.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The pictures that one result is made from.
 *
 * @param pictures those that filters name, such as a watermark, by their paths
 */
public record Inputs(Source source, Map<String, Source> pictures) {
  /** Takes the paths that filters name, and their pictures in the same order. */
  public static Inputs of(Source source, List<String> paths, List<Source> named) {
    Map<String, Source> pictures = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      pictures.put(paths.get(i), named.get(i));
    }
    return new Inputs(source, Map.copyOf(pictures));
  }

  /** The original's length. Every store gives an open file or an array. */
  long bytes() throws IOException {
    return source.channel().isPresent()
        ? source.channel().get().size()
        : source.bytes().orElseThrow().length;
  }
}
