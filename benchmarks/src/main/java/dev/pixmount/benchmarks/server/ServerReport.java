package dev.pixmount.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pixmount.benchmarks.Workbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the server's throughput beside its peers, and what it does in overload and in updates. */
public final class ServerReport {
  private static final List<String> SIZES =
      List.of("200x200", "fit-in/400x400", "600x400", "fit-in/800x800", "fit-in/1600x1600");
  private static final int CONNECTIONS = 4 * Runtime.getRuntime().availableProcessors();
  private static final int ROUNDS = 5;
  private static final int SECONDS = 8;

  /** Under full load, the JIT compiler takes a tenth of the cores for about half a minute. */
  private static final int WARM_SECONDS = 40;

  private static final int UPDATES = 200;
  private static final Duration IDLE = Duration.ofSeconds(45);

  private final Workbench bench;
  private final Path scripts =
      Path.of(System.getProperty("scripts", "benchmarks/server")).toAbsolutePath();
  private final List<String> jpegs = new ArrayList<>();
  private final List<String> all = new ArrayList<>();

  /** Copies the folder's pictures to where nginx's workers may read them. */
  public ServerReport(Workbench bench, Path folder) throws IOException {
    this.bench = bench;
    Files.setPosixFilePermissions(bench.resolve(""), PosixFilePermissions.fromString("rwxr-xr-x"));
    Path originals = Files.createDirectory(bench.resolve("originals"));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String extension = file.toString().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
        if (extension.matches("jpe?g|png")) {
          String name = all.size() + "." + extension;
          Files.write(originals.resolve(name), Files.readAllBytes(file));
          all.add(name);
          jpegs.addAll(extension.equals("png") ? List.of() : List.of(name));
        }
      }
    }
  }

  /** Prints requests a second, the 99th percentile and the size of each server. */
  public void printThroughput() throws IOException, InterruptedException {
    String script = Path.of(System.getProperty("sharp")).resolveSibling("server.js").toString();
    try (var ours = pixmount("");
        var sharp =
            ServerProcess.start(
                "sharp",
                port ->
                    bench.command(Stream.of("node", script, Integer.toString(port), "originals")));
        var nginx = ServerProcess.start("nginx", this::nginx)) {
      compare("JPEG to JPEG", paths(jpegs, "jpeg"), List.of(sharp, ours, nginx));
      compare("JPEG and PNG to WebP", paths(all, "webp"), List.of(sharp, ours));
      if (ours.process().waitFor(IDLE.toSeconds(), TimeUnit.SECONDS)) {
        throw new IOException("the server ended while it was idle");
      }
      System.out.printf(
          "%nAfter %d idle seconds, sharp has %d MB and pixmount %d MB%n",
          IDLE.toSeconds(), sharp.megabytes(), ours.megabytes());
    }
  }

  /** Prints what a small heap does with four times its load, and then with updates under load. */
  public void printEndurance() throws IOException, InterruptedException {
    try (var server = pixmount("-Xmx256m")) {
      Path paths = paths(jpegs, "jpeg");
      load(server, paths, CONNECTIONS, 2 * SECONDS, 0).await();
      double capacity = load(server, paths, CONNECTIONS, SECONDS, 0).await().rate();
      int crowd = 32 * CONNECTIONS;
      Wrk.Count over =
          load(server, paths, crowd, 3 * SECONDS, Math.round(1000 * crowd / (4.9 * capacity)))
              .await();
      System.out.printf(
          "%nUNDER -Xmx256m, which serves %.1f a second%n  at %.1f times that: %d with 200, %d with 503, %d others; p99 %.0f ms, %d MB%n",
          capacity,
          (over.ok() + over.busy()) / over.seconds() / capacity,
          over.ok(),
          over.busy(),
          over.failed(),
          over.slowMillis(),
          server.peakMegabytes());
      load(server, paths, 1, 2, 0).await(); // the queue empties
      Wrk running = load(server, paths(all, "jpeg", "png", "gif", "webp"), CONNECTIONS, 900, 0);
      try {
        update();
      } finally {
        running.interrupt();
      }
      Wrk.Count during = running.await();
      System.out.printf(
          "  in %d updates, over %.0f s: %d with 200, %d with 503, %d others; p99 %.0f ms, %d MB%n",
          UPDATES,
          during.seconds(),
          during.ok(),
          during.busy(),
          during.failed(),
          during.slowMillis(),
          server.peakMegabytes());
    }
  }

  /** The servers take turns, and each is held against the first. */
  private void compare(String title, Path paths, List<ServerProcess> servers) throws IOException {
    Map<ServerProcess, List<Wrk.Count>> counts = new LinkedHashMap<>();
    Map<ServerProcess, Long> peaks = new HashMap<>();
    for (int round = 0; round <= ROUNDS; round++) {
      for (ServerProcess server : servers) {
        int seconds = round == 0 && server.name().equals("pixmount") ? WARM_SECONDS : SECONDS;
        Wrk.Count count = load(server, paths, CONNECTIONS, seconds, 0).await();
        load(server, paths, 1, 1, 0).await(); // what was left running ends
        peaks.merge(server, server.peakMegabytes(), Math::max); // before an idle child leaves
        if (round > 0) {
          counts.computeIfAbsent(server, first -> new ArrayList<>()).add(count);
        }
      }
    }
    System.out.printf("%n%s, %d connections%n", title, CONNECTIONS);
    double peer = median(requireNonNull(counts.get(servers.get(0))), Wrk.Count::rate);
    for (Map.Entry<ServerProcess, List<Wrk.Count>> each : counts.entrySet()) {
      double rate = median(each.getValue(), Wrk.Count::rate);
      System.out.printf(
          "  %-9s %6.1f a second  %.2fx   p99 %5.0f ms   %4d MB   %d not 200%n",
          each.getKey().name(),
          rate,
          rate / peer,
          median(each.getValue(), Wrk.Count::slowMillis),
          peaks.get(each.getKey()),
          each.getValue().stream().mapToLong(count -> count.busy() + count.failed()).sum());
    }
  }

  private void update() throws IOException, InterruptedException {
    List<String> codecs = List.of("jpg-turbo", "png", "gif", "webp", "jpg");
    Path commands =
        Files.write(
            bench.resolve("updates"),
            IntStream.range(0, UPDATES)
                .mapToObj(i -> "update dev.pixmount." + codecs.get(i % codecs.size()))
                .toList());
    Process attach =
        bench
            .pixmount("", "attach")
            .redirectInput(commands.toFile())
            .redirectError(ProcessBuilder.Redirect.PIPE)
            .start();
    String complaints = new String(attach.getErrorStream().readAllBytes(), UTF_8);
    if (attach.waitFor() != 0 || !complaints.isEmpty()) {
      throw new IOException("an update failed: " + complaints);
    }
  }

  private ServerProcess pixmount(String javaOptions) throws IOException, InterruptedException {
    return ServerProcess.start(
        "pixmount",
        port ->
            bench.pixmount(javaOptions, "serve", "--port", Integer.toString(port), "originals"));
  }

  private ProcessBuilder nginx(int port) throws IOException {
    Files.writeString(
        bench.resolve("nginx.conf"),
        Files.readString(scripts.resolve("nginx.conf")).replace("PORT", Integer.toString(port)));
    return bench.command(
        Stream.of("nginx", "-e", "stderr", "-p", bench.resolve("").toString(), "-c", "nginx.conf"));
  }

  private Wrk load(ServerProcess server, Path paths, int connections, int seconds, long pause)
      throws IOException {
    return Wrk.start(scripts.resolve("mix.lua"), server.port(), paths, connections, seconds, pause);
  }

  /** Every original at every size and in every format, in an order that is mixed but fixed. */
  private Path paths(List<String> originals, String... formats) throws IOException {
    List<String> paths = new ArrayList<>();
    for (String name : originals) {
      for (String format : formats) {
        SIZES.forEach(
            size ->
                paths.add(
                    "/unsafe/%s/filters:format(%s):quality(80)/%s".formatted(size, format, name)));
      }
    }
    Collections.shuffle(paths, new Random(1));
    return Files.write(bench.resolve(String.join("-", formats)), paths);
  }

  private static double median(List<Wrk.Count> counts, ToDoubleFunction<Wrk.Count> figure) {
    return counts.stream().mapToDouble(figure).sorted().toArray()[counts.size() / 2];
  }
}
