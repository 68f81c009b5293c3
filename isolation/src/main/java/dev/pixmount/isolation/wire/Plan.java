package dev.pixmount.isolation.wire;

import java.util.List;
import java.util.Map;

/**
 * What a child is told first. It answers with the properties of the first bundle's services.
 *
 * @param jars the bundles to install, of which the first has the codecs
 * @param started the jars to start, in order
 * @param exports the packages on the child's class path, as {@code Export-Package} lists them
 * @param properties the system properties to set
 * @param configurations what Config Admin is to hold; see {@code Configurations}
 * @param memoryBound the most bytes of heap and native memory together
 */
public record Plan(
    List<String> jars,
    List<String> started,
    String exports,
    Map<String, String> properties,
    @SuppressWarnings("ArrayRecordComponent") byte[] configurations,
    long memoryBound) {

  public void put(Link link) {
    link.put(jars).put(started).put(exports).put(properties).put(configurations).put(memoryBound);
  }

  public static Plan read(Link link) {
    return new Plan(
        link.texts(), link.texts(), link.text(), link.map(), link.bytes(), link.number());
  }
}
