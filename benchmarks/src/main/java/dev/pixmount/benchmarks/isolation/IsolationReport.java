package dev.pixmount.benchmarks.isolation;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.Pixmount;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times the same calls on two runtimes, call about, of which one isolates. */
public final class IsolationReport {
  /** The value of the setting {@code isolate} for that runtime. */
  public static final String ISOLATED = "heic,jpeg," + DyingFormat.NAME;

  private static final Duration WARM_UP = Duration.ofSeconds(6);
  private static final Duration TIMED = Duration.ofSeconds(6);
  private static final int MIN_RUNS = 31;

  /** Fewer than are replaced at once. */
  private static final int CRASHES = 7;

  private final Pixmount here;
  private final Pixmount apart;

  public IsolationReport(Pixmount here, Pixmount apart) {
    this.here = here;
    this.apart = apart;
  }

  /** Takes the folder's HEIC files, and the first and the largest of its JPEGs. */
  public void print(Path folder, byte[] jpeg, byte[] largeJpeg) throws IOException {
    System.out.printf("%nISOLATED, to a 256 px PNG    ms here   in a child   times as long%n");
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".heic")).sorted().toList()) {
        compare(Files.readAllBytes(file));
      }
    }
    printMemory(Set.of());
    Set<ProcessHandle> before = children();
    var small = new ByteArrayOutputStream();
    ImageRegistry images = here.registry();
    images.write(
        images.create(Source.of(jpeg), ReadOptions.thumbnail(640, 640)),
        "jpeg",
        small,
        WriteOptions.stripped());
    compare(small.toByteArray());
    compare(largeJpeg);
    printMemory(before);
    printRecovery();
  }

  private void compare(byte[] file) throws IOException {
    medians(file, WARM_UP, 1);
    double[] millis = medians(file, TIMED, MIN_RUNS);
    ImageInfo info = here.registry().probe(Source.of(file));
    System.out.printf(
        "  %-4s %5d by %-5d    %11.2f %12.2f %12.2fx%n",
        info.format(), info.width(), info.height(), millis[0], millis[1], millis[2]);
  }

  /** Of the times here, the times in a child, and the ratios of neighbouring calls. */
  private double[] medians(byte[] file, Duration time, int runs) throws IOException {
    Stream.Builder<double[]> pairs = Stream.builder();
    long end = System.nanoTime() + time.toNanos();
    for (int run = 0; run < runs || System.nanoTime() - end < 0; run++) {
      pairs.add(new double[] {millis(here, file), millis(apart, file)});
    }
    List<double[]> all = pairs.build().toList();
    return new double[] {
      median(all.stream().mapToDouble(pair -> pair[0]).toArray()),
      median(all.stream().mapToDouble(pair -> pair[1]).toArray()),
      median(all.stream().mapToDouble(pair -> pair[1] / pair[0]).toArray())
    };
  }

  private static double millis(Pixmount runtime, byte[] file) throws IOException {
    long start = System.nanoTime();
    ImageRegistry images = runtime.registry();
    images.write(
        images.create(Source.of(file), ReadOptions.thumbnail(256, 256)),
        "png",
        OutputStream.nullOutputStream(),
        WriteOptions.stripped());
    return (System.nanoTime() - start) / 1e6;
  }

  private static Set<ProcessHandle> children() {
    return ProcessHandle.current().children().collect(Collectors.toSet());
  }

  private static void printMemory(Set<ProcessHandle> others) throws IOException {
    for (ProcessHandle child : children()) {
      Path status = Path.of("/proc/" + child.pid() + "/status");
      if (!others.contains(child) && Files.exists(status)) {
        List<String> lines = Files.readAllLines(status);
        System.out.printf(
            "    a child has %.0f MB resident, %.0f MB of them its own, and had at most %.0f MB%n",
            megabytes(lines, "VmRSS"), megabytes(lines, "RssAnon"), megabytes(lines, "VmHWM"));
      }
    }
  }

  private static double megabytes(List<String> status, String field) {
    return status.stream()
        .filter(line -> line.startsWith(field))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
        .sum();
  }

  /** With no idle child to take the next call, which is the worst case. */
  private void printRecovery() throws IOException {
    var dying = new DyingFormat(apart);
    dying.call(false);
    double[] untilFailure = new double[CRASHES];
    double[] untilGood = new double[CRASHES];
    for (int i = 0; i < CRASHES; i++) {
      long start = System.nanoTime();
      boolean died = dying.call(true);
      untilFailure[i] = (System.nanoTime() - start) / 1e6;
      if (!died || !dying.call(false)) {
        throw new IOException("the dying format gave a wrong result");
      }
      untilGood[i] = (System.nanoTime() - start) / 1e6;
    }
    System.out.printf(
        "  After a segmentation fault the call fails in %.0f ms, and the next has ended in %.0f ms%n",
        median(untilFailure), median(untilGood));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
