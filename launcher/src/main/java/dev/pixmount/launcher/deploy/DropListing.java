package dev.pixmount.launcher.deploy;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.Refusal.Kind;
import dev.pixmount.launcher.files.Jar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;

/** The drop folder's jars at one moment. */
final class DropListing {
  private final Map<String, Jar> jars = new LinkedHashMap<>();
  private final Map<String, Refusal> refusals = new TreeMap<>();
  private final Map<String, FileTime> times = new HashMap<>();
  private final List<Path> unreadable = new ArrayList<>();

  DropListing(Path folder) throws IOException {
    for (Path file : FileTree.jars(folder)) {
      String name = FileTree.name(file);
      boolean read = false;
      try {
        times.put(name, Files.getLastModifiedTime(file));
        byte[] bytes = Files.readAllBytes(file);
        read = true;
        Jar jar = Jar.of(bytes);
        jars.put(Locations.dropped(jar.digest(), name), jar);
      } catch (NoSuchFileException e) {
        // It has been deleted since the listing.
      } catch (IOException e) {
        refusals.put(name, new Refusal(Kind.DAMAGED, FailureText.of(e)));
        if (!read) {
          unreadable.add(file);
        }
      }
    }
  }

  /** The files whose bytes could not be had, for want of a permission for example. */
  List<Path> unreadable() {
    return unreadable;
  }

  /** When a jar's file was last written, as a word and a space. */
  String stamp(String location) {
    return times.get(Locations.fileOf(location)) + " ";
  }

  Set<String> locationsRefusedAs(Kind kind) {
    return jars.keySet().stream()
        .filter(
            location ->
                Stream.ofNullable(refusals.get(Locations.fileOf(location)))
                    .anyMatch(refusal -> refusal.kind() == kind))
        .collect(Collectors.toSet());
  }

  /** The whole bundles, by location. */
  Map<String, Jar> jars() {
    return jars;
  }

  /** Why files are not used, by their names. */
  Map<String, Refusal> refusals() {
    return refusals;
  }

  void refuse(String location, Refusal refusal) {
    refusals.put(Locations.fileOf(location), refusal);
  }

  /** Whether a bundle's file is there, unchanged. */
  boolean has(Bundle bundle) {
    return jars.containsKey(bundle.getLocation());
  }

  /** Whether the file under a bundle's file name, its own or a later one, has been refused. */
  boolean refusesFileOf(Bundle bundle) {
    return refusals.containsKey(Locations.fileOf(bundle.getLocation()));
  }
}
