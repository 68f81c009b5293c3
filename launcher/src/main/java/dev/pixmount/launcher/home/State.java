package dev.pixmount.launcher.home;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.launcher.deploy.Locations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is installed, as {@code state/bundles.properties} records it. This, not the framework's
 * cache, is the truth: Felix changes its cache in several steps, and drops a bundle that a crash
 * caught between two of them.
 *
 * @param bundles by location
 * @param removed the names of shipped bundles, and the locations of dropped ones, that were
 *     uninstalled by hand or taken back
 * @param unconfirmed by location, the changes that are in their trial or on probation. The file has
 *     no key for them when there are none, and an earlier release passes over those that it has.
 * @param refused see {@code DropNotes}; these keys are optional too
 */
public record State(
    Map<String, Entry> bundles,
    Set<String> removed,
    Map<String, Unconfirmed> unconfirmed,
    Map<String, String> refused) {
  /** In place of a digest: whatever the distribution ships under the bundle's name. */
  static final String SHIPPED = "shipped";

  /** In place of a digest: it is no jar, and is installed from its location each time. */
  static final String IN_PLACE = "in-place";

  static State empty() {
    return new State(
        new LinkedHashMap<>(),
        ConcurrentHashMap.newKeySet(),
        new LinkedHashMap<>(),
        new ConcurrentSkipListMap<>());
  }

  State copy() {
    State copy = empty();
    copy.bundles.putAll(bundles);
    copy.removed.addAll(removed);
    copy.unconfirmed.putAll(unconfirmed);
    copy.refused.putAll(refused);
    return copy;
  }

  /** Throws {@link IllegalArgumentException} if the file is damaged. */
  static State parse(byte[] file) throws IOException {
    var properties = new Properties();
    properties.load(new ByteArrayInputStream(file));
    State state = empty();
    for (int i = 0, count = Integer.parseInt(value(properties, "bundles")); i < count; i++) {
      String prefix = "bundle." + i + ".";
      state.bundles.put(
          value(properties, prefix + "location"),
          new Entry(
              value(properties, prefix + "name"),
              flag(properties, prefix + "shipped"),
              jars(properties, prefix),
              flag(properties, prefix + "started")));
    }
    for (int i = 0, count = Integer.parseInt(value(properties, "removed")); i < count; i++) {
      state.removed.add(value(properties, "removed." + i));
    }
    for (int i = 0; properties.containsKey("unconfirmed." + i + ".location"); i++) {
      String prefix = "unconfirmed." + i + ".";
      state.unconfirmed.put(
          value(properties, prefix + "location"),
          new Unconfirmed(
              value(properties, prefix + "change"),
              properties.containsKey(prefix + "jars") ? jars(properties, prefix) : List.of(),
              flag(properties, prefix + "started")));
    }
    for (int i = 0; properties.containsKey("refused." + i + ".location"); i++) {
      String prefix = "refused." + i + ".";
      state.refused.put(value(properties, prefix + "location"), value(properties, prefix + "why"));
    }
    return state;
  }

  /** Makes a location what it was before its unconfirmed change. */
  void undo(String location) {
    Unconfirmed change = unconfirmed.remove(location);
    if (change == null) {
      return;
    } else if (change.jars().isEmpty()) {
      bundles.remove(location);
      if (Locations.isDropped(location)) {
        removed.add(location);
      }
    }
    bundles.computeIfPresent(
        location,
        (same, now) -> new Entry(now.name(), now.shipped(), change.jars(), change.started()));
  }

  private static List<String> jars(Properties properties, String prefix) {
    String jars = value(properties, prefix + "jars");
    if (!jars.matches("((" + SHIPPED + "|" + IN_PLACE + "|[0-9a-f]{64}) ?)+")) {
      throw new IllegalArgumentException(prefix + "jars is not valid");
    }
    return List.of(jars.split(" "));
  }

  byte[] toBytes() throws IOException {
    var properties = new Properties();
    int count = 0;
    for (Map.Entry<String, Entry> bundle : bundles.entrySet()) {
      String prefix = "bundle." + count++ + ".";
      Entry entry = bundle.getValue();
      properties.setProperty(prefix + "location", bundle.getKey());
      properties.setProperty(prefix + "name", entry.name());
      properties.setProperty(prefix + "shipped", Boolean.toString(entry.shipped()));
      properties.setProperty(prefix + "jars", String.join(" ", entry.jars()));
      properties.setProperty(prefix + "started", Boolean.toString(entry.started()));
    }
    properties.setProperty("bundles", Integer.toString(count));
    count = 0;
    for (String name : new TreeSet<>(removed)) {
      properties.setProperty("removed." + count++, name);
    }
    properties.setProperty("removed", Integer.toString(count));
    count = 0;
    for (Map.Entry<String, Unconfirmed> change : unconfirmed.entrySet()) {
      String prefix = "unconfirmed." + count++ + ".";
      properties.setProperty(prefix + "location", change.getKey());
      properties.setProperty(prefix + "change", change.getValue().subject());
      properties.setProperty(prefix + "started", Boolean.toString(change.getValue().started()));
      if (!change.getValue().jars().isEmpty()) {
        properties.setProperty(prefix + "jars", String.join(" ", change.getValue().jars()));
      }
    }
    count = 0;
    for (Map.Entry<String, String> jar : refused.entrySet()) {
      String prefix = "refused." + count++ + ".";
      properties.setProperty(prefix + "location", jar.getKey());
      properties.setProperty(prefix + "why", jar.getValue());
    }
    var bytes = new ByteArrayOutputStream();
    properties.store(bytes, null);
    // Sorted and without the date, so that the same state is the same file.
    return bytes
        .toString(ISO_8859_1)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .sorted()
        .collect(Collectors.joining("\n", "", "\n"))
        .getBytes(ISO_8859_1);
  }

  private static String value(Properties properties, String key) {
    String value = properties.getProperty(key);
    if (value == null) {
      throw new IllegalArgumentException("it lacks " + key);
    }
    return value.strip();
  }

  private static boolean flag(Properties properties, String key) {
    return Boolean.parseBoolean(value(properties, key));
  }

  /**
   * A change that the next start takes back.
   *
   * @param jars those of the location's entry before it; none if there was no entry
   * @param started whether that was marked as started
   */
  public record Unconfirmed(String subject, List<String> jars, boolean started) {}

  /**
   * One bundle.
   *
   * @param shipped whether it has the place of the distribution's bundle of this name
   * @param jars the digest of its jar, and then of those it had before
   */
  public record Entry(String name, boolean shipped, List<String> jars, boolean started) {
    private static final int HISTORY = 5;

    Entry withJar(String jar) {
      return jars.get(0).equals(jar)
          ? this
          : new Entry(
              name,
              shipped,
              Stream.concat(Stream.of(jar), jars.stream()).limit(HISTORY).toList(),
              started);
    }

    Entry withoutJar() {
      return new Entry(name, shipped, jars.subList(1, jars.size()), started);
    }

    Entry withStarted(boolean value) {
      return new Entry(name, shipped, jars, value);
    }
  }
}
