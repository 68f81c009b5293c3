package dev.pixmount.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** Picks what to measure. */
final class Main {
  private static final String USAGE =
      """
      Usage: benchmarks/run all FOLDER           speed, processes, registry and scale
             benchmarks/run speed FOLDER [JOB]   each job beside its peers, with JMH
             benchmarks/run processes FOLDER     the thumbnail command beside vipsthumbnail
             benchmarks/run registry             what the registry adds to a call
             benchmarks/run scale FOLDER         huge inputs in a small heap, and growth of time
             benchmarks/run soak [UPDATES [SETTING=VALUE]...]   updates under load
      """;

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    String what = arguments.length == 0 ? "" : arguments[0];
    Path distribution = Path.of(System.getProperty("distribution", "launcher/target/pixmount"));
    System.out.printf(
        "Java %s (%s), %d cores%n",
        Runtime.version(),
        System.getProperty("java.vendor"),
        Runtime.getRuntime().availableProcessors());
    if (what.equals("soak")) {
      System.exit(
          SoakReport.print(distribution, List.of(arguments).subList(1, arguments.length)) ? 0 : 1);
    }
    boolean all = what.equals("all");
    if (!what.equals("registry")
        && (arguments.length < 2 || !what.matches("all|speed|processes|scale"))) {
      System.err.print(USAGE);
      System.exit(2);
    }
    if (all || what.equals("speed")) {
      SpeedReport.print(
          Path.of(arguments[1]).toAbsolutePath(), arguments.length > 2 ? arguments[2] : "");
    }
    if (all || what.equals("processes")) {
      ProcessReport.print(distribution, Path.of(arguments[1]));
    }
    if (all || what.equals("registry")) {
      RegistryBenchmark.print();
    }
    if (all || what.equals("scale")) {
      ScaleReport.print(distribution, Path.of(arguments[1]));
    }
  }
}
