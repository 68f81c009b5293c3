package dev.pixmount.launcher;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** One shell runs before all other processes of the tests, which take JVM options from it. */
final class FirstRun {
  private static final Path FOLDER = Cli.TARGET.resolve("for-tests/first-run");
  private static final Path ARCHIVE = FOLDER.resolve("bundles.jsa");

  /** Turns off each library that is installed but cannot be used, of which every run would warn. */
  static final List<String> WITHOUT_UNUSABLE_LIBRARIES = findUnusable();

  private FirstRun() {}

  /**
   * Adds the classes of the bundles to the start script's archive, which saves a tenth of a start.
   * The script splits its options at spaces.
   */
  static List<String> archive() {
    return Files.exists(ARCHIVE) && !ARCHIVE.toString().contains(" ")
        ? List.of("-XX:SharedArchiveFile=" + ARCHIVE)
        : List.of();
  }

  private static List<String> findUnusable() {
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

  /** One JVM asks for all, so the start script's archive is also made only once. */
  private static String formats() throws Exception {
    Path answer = Files.createDirectories(FOLDER).resolve("formats.txt");
    try (var lock =
        FileChannel.open(
            FOLDER.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      if (!Files.exists(answer)) {
        var cli =
            new Cli(FOLDER)
                .with(
                    "JAVA_OPTS",
                    "-XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit=" + ARCHIVE.getFileName());
        Files.writeString(answer, Cli.finish(cli.asInstalled(), "formats").out());
      }
      return Files.readString(answer);
    }
  }
}
