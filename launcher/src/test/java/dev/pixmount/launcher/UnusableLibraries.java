package dev.pixmount.launcher;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/**
 * The optional libraries that are installed here but cannot be used. Every run would warn of them,
 * so the tests' processes are told to do without them.
 */
final class UnusableLibraries {
  /** Options for a JVM. Later ones override them. */
  static final List<String> TURNED_OFF = find();

  private UnusableLibraries() {}

  private static List<String> find() {
    try {
      List<String> refused = formats().lines().filter(l -> l.contains(" is not used: ")).toList();
      return Map.of("turbojpeg", "turbo", "heif", "heif").entrySet().stream()
          .filter(library -> refused.stream().anyMatch(line -> line.contains(library.getKey())))
          .map(library -> "-Dpixmount." + library.getValue() + ".library=none")
          .toList();
    } catch (Exception e) {
      throw new AssertionError("the distribution does not run", e);
    }
  }

  /** One JVM asks for all, so the first run's class-data archive is also made only once. */
  private static String formats() throws Exception {
    Path folder = Files.createDirectories(Cli.TARGET.resolve("for-tests/libraries"));
    Path answer = folder.resolve("formats.txt");
    try (var lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      if (!Files.exists(answer)) {
        Files.writeString(answer, Cli.finish(new Cli(folder).asInstalled("formats"), "").out());
      }
      return Files.readString(answer);
    }
  }
}
