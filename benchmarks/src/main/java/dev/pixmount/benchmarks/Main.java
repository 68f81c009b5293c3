package dev.pixmount.benchmarks;

import dev.pixmount.benchmarks.isolation.IsolationReport;
import dev.pixmount.benchmarks.server.ServerReport;
import dev.pixmount.benchmarks.sharp.SharpReport;
import dev.pixmount.launcher.Pixmount;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Picks what to measure. */
final class Main {
  private static final String USAGE =
      """
      Usage: benchmarks/run all FOLDER           all of these but endurance, isolation, spark and soak
             benchmarks/run sharp FOLDER [JOB]   thumbnails as sites make them, beside sharp
             benchmarks/run speed FOLDER [JOB]   each job beside its peers, with JMH
             benchmarks/run processes FOLDER     the thumbnail command beside vipsthumbnail
             benchmarks/run server FOLDER        the server under wrk, beside sharp and nginx
             benchmarks/run endurance FOLDER     the server in overload, and during updates
             benchmarks/run isolation FOLDER     HEIC and JPEG in a child, beside in the process
             benchmarks/run spark FOLDER         the Spark job beside the image source and the batch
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
        && (arguments.length < 2
            || !what.matches("all|sharp|speed|processes|server|endurance|isolation|scale"))) {
      System.err.print(USAGE);
      System.exit(2);
    }
    Path folder = Path.of(arguments.length > 1 ? arguments[1] : "").toAbsolutePath();
    String job = arguments.length > 2 ? arguments[2] : "";
    for (String report :
        all
            ? List.of("sharp", "speed", "processes", "server", "registry", "scale")
            : List.of(what)) {
      switch (report) {
        case "sharp" -> printBesideSharp(distribution, folder, job);
        case "speed" -> SpeedReport.print(folder, job);
        case "processes" -> ProcessReport.print(distribution, folder);
        case "server", "endurance" -> printServer(distribution, folder, report.equals("server"));
        case "isolation" -> printIsolation(distribution, folder);
        case "scale" -> ScaleReport.print(distribution, folder);
        default -> RegistryBenchmark.print();
      }
    }
  }

  private static void printServer(Path distribution, Path folder, boolean besidePeers)
      throws IOException, InterruptedException {
    try (var bench = new Workbench(distribution)) {
      var report = new ServerReport(bench, folder);
      if (besidePeers) {
        report.printThroughput();
      } else {
        report.printEndurance();
      }
    }
  }

  private static void printIsolation(Path distribution, Path folder) throws IOException {
    try (Pixmount here = Soak.start(distribution, Map.of());
        Pixmount apart = Soak.start(distribution, Map.of("isolate", IsolationReport.ISOLATED))) {
      new IsolationReport(here, apart)
          .print(folder, Kind.BASELINE_JPEG.in(folder).get(0), Kind.LARGEST_JPEG.in(folder).get(0));
    }
  }

  private static void printBesideSharp(Path distribution, Path folder, String job)
      throws IOException {
    ImageIoPeer.useTwelveMonkeys(false);
    try (var bench = new Workbench(distribution);
        Pixmount runtime = Soak.start(distribution, Map.of())) {
      runtime.install(distribution.resolve("bundles/pixmount-imageio.jar"));
      List<byte[]> photos = new ArrayList<>(Kind.PNG_PHOTO.in(folder));
      photos.addAll(Kind.BASELINE_JPEG.in(folder));
      SharpReport.print(
          runtime.registry(), bench.resolve(""), photos, Kind.PNG_SCREENSHOT.in(folder), job);
    }
  }
}
