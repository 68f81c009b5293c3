import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Prints one line for a module's tests. It takes the name, the target folder and the build's start.
 */
final class TestTotals {
  private TestTotals() {}

  public static void main(String[] arguments) throws IOException {
    Path target = Files.createDirectories(Path.of(arguments[1]));
    long start = Instant.parse(arguments[2]).toEpochMilli();
    var reports = new StringBuilder();
    try (Stream<Path> files = Files.walk(target, 2)) {
      for (Path file : files.filter(each -> each.toFile().lastModified() >= start).toList()) {
        if (file.getFileName().toString().matches("TEST-.*\\.xml")) {
          reports.append(Files.readString(file));
        }
      }
    }
    long all = count("testcase", reports);
    long failed = count("failure|error", reports);
    long skipped = count("skipped", reports);
    if (all > 0) {
      // printf would write it in pieces, between which another module's line could come.
      System.out.print(
          "%s: %d passed, %d failed, %d skipped%n"
              .formatted(arguments[0], all - failed - skipped, failed, skipped));
    }
  }

  private static long count(String elements, CharSequence xml) {
    return Pattern.compile("<(" + elements + ")[ />]").matcher(xml).results().count();
  }
}
