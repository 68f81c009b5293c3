package dev.pixmount.common.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Lists, copies and deletes folders. */
public final class FileTree {
  private FileTree() {}

  /** A folder's entries in order of name; none if it is not there. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  public static List<Path> jars(Path folder) throws IOException {
    return list(folder).stream()
        .filter(file -> isJar(name(file)) && Files.isRegularFile(file))
        .toList();
  }

  private static boolean isJar(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".");
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  public static void delete(Path path) throws IOException {
    for (Path entry : Files.isSymbolicLink(path) ? List.<Path>of() : list(path)) {
      delete(entry);
    }
    Files.deleteIfExists(path);
  }

  public static void copy(Path from, Path to) throws IOException {
    if (Files.isDirectory(from)) {
      Files.createDirectories(to);
      for (Path entry : list(from)) {
        copy(entry, to.resolve(name(entry)));
      }
    } else if (Files.exists(from)) {
      Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
