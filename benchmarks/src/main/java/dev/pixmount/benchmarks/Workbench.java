package dev.pixmount.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder, and the timing of whole processes in it. */
public final class Workbench implements Closeable {
  private final Path folder = Files.createTempDirectory("pixmount-benchmark-");
  private final Path distribution;

  Workbench(Path distribution) throws IOException {
    this.distribution = distribution;
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** A new folder with copies of a file. */
  List<String> copies(byte[] file, String name, int count) throws IOException {
    Files.createDirectory(resolve(name));
    List<String> copies = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      copies.add(Files.write(resolve(name).resolve(i + ".jpg"), file).toString());
    }
    return copies;
  }

  public ProcessBuilder pixmount(String javaOptions, String... arguments) {
    ProcessBuilder process =
        command(
            Stream.concat(
                Stream.of(distribution.resolve("bin/pixmount").toAbsolutePath().toString()),
                Stream.of(arguments)));
    process
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                javaOptions,
                "PIXMOUNT_HOME",
                resolve("home").toString()));
    return process;
  }

  public ProcessBuilder command(Stream<String> words) {
    return new ProcessBuilder(words.toList()).directory(folder.toFile()).inheritIO();
  }

  /**
   * The median seconds of two groups of processes. They take turns, so that a machine whose speed
   * drifts treats both alike, and the first turn is not timed.
   */
  double[] seconds(int runs, List<ProcessBuilder> one, List<ProcessBuilder> other)
      throws IOException, InterruptedException {
    double[][] times = new double[2][runs + 1];
    for (int run = 0; run <= runs; run++) {
      times[0][run] = seconds(one);
      times[1][run] = seconds(other);
    }
    return Stream.of(times)
        .mapToDouble(all -> Arrays.stream(all).skip(1).sorted().toArray()[runs / 2])
        .toArray();
  }

  private static double seconds(List<ProcessBuilder> together)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    List<Process> running = new ArrayList<>();
    for (ProcessBuilder process : together) {
      running.add(process.start());
    }
    for (Process process : running) {
      if (process.waitFor() != 0) {
        throw new IOException(together.get(0).command().get(0) + " failed");
      }
    }
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
