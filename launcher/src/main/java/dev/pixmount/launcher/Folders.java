package dev.pixmount.launcher;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What {@link Files} lacks. */
final class Folders {
  private Folders() {}

  /** A folder's entries in order of name; none if it is not there. */
  static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  static List<Path> jars(Path folder) throws IOException {
    return list(folder).stream()
        .filter(file -> isJar(name(file)) && Files.isRegularFile(file))
        .toList();
  }

  static boolean isJar(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".");
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  static void delete(Path path) throws IOException {
    for (Path entry : Files.isSymbolicLink(path) ? List.<Path>of() : list(path)) {
      delete(entry);
    }
    Files.deleteIfExists(path);
  }

  static void copy(Path from, Path to) throws IOException {
    if (Files.isDirectory(from)) {
      Files.createDirectories(to);
      for (Path entry : list(from)) {
        copy(entry, to.resolve(name(entry)));
      }
    } else if (Files.exists(from)) {
      Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** After a crash at any moment, the file is the old one or the new one. */
  static void replace(Path file, byte[] content) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Path draft = file.resolveSibling(name(file) + ".draft");
    try (var out = new FileOutputStream(draft.toFile())) {
      out.write(content);
      out.getFD().sync();
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
