package dev.pixmount.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs each variant of the soak, and prints the results. */
final class SoakReport {
  private SoakReport() {}

  /** Returns whether the registry kept its promises. */
  static boolean print(Path distribution, List<String> arguments) throws Exception {
    int updates = arguments.isEmpty() ? 1000 : Integer.parseInt(arguments.get(0));
    Map<String, String> settings =
        arguments.stream()
            .skip(1)
            .map(setting -> setting.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    boolean kept = true;
    for (Soak.Variant variant : Soak.Variant.values()) {
      Soak.Result result = Soak.run(distribution, updates, variant, settings);
      print(variant.name().replace('_', ' '), updates, result);
      long children = ProcessHandle.current().children().count();
      System.out.printf(
          "  children that died: %,d; left after close: %d%n", result.deaths(), children);
      kept &=
          variant == Soak.Variant.PLAIN_TRACKER
              || result.failed() + result.wrong() + result.loadersAlive() + children == 0;
    }
    ProcessSize.print(distribution);
    return kept;
  }

  private static void print(String title, int updates, Soak.Result result) {
    System.out.printf("%n%s, %,d updates under 8 callers%n", title, updates);
    System.out.printf(
        "  %,d calls, %,d failed, %,d wrong %s%n",
        result.calls(), result.failed(), result.wrong(), result.firstFailure());
    System.out.printf(
        "  old class loaders alive: %d; copies of libwebp loaded: %d%n",
        result.loadersAlive(), result.librariesLoaded());
    System.out.printf(
        "  after a fifth, and at the end: metaspace %.1f and %.1f MB, threads %d and %d, open files %d and %d%n",
        result.early().metaspaceBytes() / 1e6,
        result.late().metaspaceBytes() / 1e6,
        result.early().threads(),
        result.late().threads(),
        result.early().openFiles(),
        result.late().openFiles());
    long updating = result.latencies().all(0.99);
    System.out.printf(
        "  99th percentile of a call: %.0f ms without updates, %.0f ms with, so %.0f ms extra; %.0f ms among calls that met one%n",
        result.calmNanos() / 1e6,
        updating / 1e6,
        (updating - result.calmNanos()) / 1e6,
        result.latencies().overlapping(0.99) / 1e6);
  }
}
