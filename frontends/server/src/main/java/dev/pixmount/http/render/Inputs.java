package dev.pixmount.http.render;

import dev.pixmount.api.Source;
import dev.pixmount.http.originals.Original;
import java.util.HashMap;
import java.util.Map;

/**
 * The pictures that one result is made from.
 *
 * @param pictures those that filters name, such as a watermark, by their paths
 * @param versions text that changes whenever one of them all does
 */
public record Inputs(Source source, Map<String, Source> pictures, String versions) {
  public static Inputs of(Original original) {
    return new Inputs(original.source(), Map.of(), original.version().text() + "\n");
  }

  public Inputs with(String path, Original picture) {
    Map<String, Source> more = new HashMap<>(pictures);
    more.put(path, picture.source());
    return new Inputs(source, Map.copyOf(more), versions + picture.version().text() + "\n");
  }
}
