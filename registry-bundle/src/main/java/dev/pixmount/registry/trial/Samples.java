package dev.pixmount.registry.trial;

import dev.pixmount.api.Source;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.registry.providers.Incumbents.Incumbent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Finds the files for a trial that it does not write itself. */
public final class Samples {
  /** Where a bundle carries pictures, for a format that nothing can write. */
  private static final String CARRIED = "META-INF/pixmount/samples";

  private final RecentFiles recent;
  private final String folder;
  private final BundleContext context;

  /** The folder is the setting {@code swap.samples}, which may be empty. */
  public Samples(RecentFiles recent, String folder, BundleContext context) {
    this.recent = recent;
    this.folder = folder;
    this.context = context;
  }

  List<Sample> carriedBy(Incumbent running) throws Fault {
    List<Sample> samples = new ArrayList<>();
    for (long id : running.providers().bundleIds()) {
      Bundle bundle = context.getBundle(id);
      Enumeration<URL> entries = bundle == null ? null : bundle.findEntries(CARRIED, "*.*", false);
      for (URL entry : entries == null ? List.<URL>of() : Collections.list(entries)) {
        String name = "the built-in " + entry.getPath().replaceFirst(".*/", "");
        try (InputStream in = entry.openStream()) {
          samples.add(Sample.builtIn(name, in.readAllBytes(), running.format()));
        } catch (IOException e) {
          throw new Fault(name + " cannot be read: " + FailureText.of(e));
        }
      }
    }
    return samples;
  }

  /** One that has become a pipe or a device since would never end. */
  List<Sample> recent(String format) {
    return recent.of(format).stream()
        .filter(Files::isRegularFile)
        .map(file -> new Sample(file.toString(), Source.of(file).named(format), false))
        .toList();
  }

  /** Those of any format: the running version refuses the ones that are not its own. */
  List<Sample> inFolder() throws Fault {
    if (folder.isEmpty()) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(Path.of(folder), FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .map(file -> new Sample(file.toString(), Source.of(file), false))
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      throw new Fault(
          "it cannot be tried, because %s (setting swap.samples) cannot be read: %s"
              .formatted(folder, FailureText.of(e)));
    }
  }
}
