package dev.pixmount.launcher.home;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.Jar;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Checks Felix's bundle cache before Felix sees it, since Felix deletes what it cannot read. */
public final class CacheCheck {
  private static final int INFO_LINES = 6;

  private CacheCheck() {}

  /** What is wrong with a cache, if anything is. */
  public static Optional<String> damage(Path cache, JarStore store) {
    try {
      if (Files.exists(cache) && !Files.isDirectory(cache)) {
        return Optional.of("it is not a folder");
      }
      for (Path bundle : bundles(cache)) {
        List<Path> revisions =
            FileTree.list(bundle).stream()
                .filter(entry -> FileTree.name(entry).startsWith("version"))
                .toList();
        if (location(bundle).isEmpty() || revisions.isEmpty()) {
          return Optional.of(FileTree.name(bundle) + " is incomplete");
        }
        for (Path revision : revisions) {
          if (!Files.readString(revision.resolve("revision.location"), ISO_8859_1)
              .startsWith("reference:")) {
            byte[] jar = Files.readAllBytes(revision.resolve("bundle.jar"));
            if (!store.isShipped(jar)) {
              Jar.of(jar);
            }
          }
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("a bundle in it is unreadable: " + FailureText.of(e));
    }
  }

  /** Copies the bundles' own data out of a cache that was set aside. */
  public static void salvage(Path aside, BundleContext context) throws IOException {
    for (Path old : bundles(aside)) {
      Optional<Bundle> bundle = location(old).map(context::getBundle);
      if (bundle.isPresent() && Files.isDirectory(old.resolve("data"))) {
        FileTree.copy(old.resolve("data"), bundle.get().getDataFile("").toPath());
      }
    }
  }

  private static List<Path> bundles(Path cache) throws IOException {
    return FileTree.list(cache).stream()
        .filter(entry -> FileTree.name(entry).matches("bundle[1-9]\\d*"))
        .toList();
  }

  /** The info file has the id, the location, and then four numbers, a line each. */
  private static Optional<String> location(Path bundle) throws IOException {
    Path file = bundle.resolve("bundle.info");
    List<String> lines =
        Files.isRegularFile(file)
            ? new String(Files.readAllBytes(file), Charset.defaultCharset()).lines().toList()
            : List.of();
    boolean whole =
        lines.size() >= INFO_LINES
            && IntStream.of(0, 2, 3, 4, 5).allMatch(i -> lines.get(i).matches("-?\\d{1,18}"));
    return whole ? Optional.of(lines.get(1)) : Optional.empty();
  }
}
