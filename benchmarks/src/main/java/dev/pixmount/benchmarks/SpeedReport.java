package dev.pixmount.benchmarks;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times each job for us and our peers, and prints how many times as fast we are. */
final class SpeedReport {
  private SpeedReport() {}

  static void print(Path folder, String only) throws Exception {
    for (Job job : Job.values()) {
      if (job.name().contains(only.toUpperCase(Locale.ROOT))) {
        print(folder, job);
      }
    }
  }

  private static void print(Path folder, Job job) throws Exception {
    List<byte[]> files = job.kind().in(folder);
    System.out.printf("%n%s, %d file(s)%n", job, files.size());
    Map<String, Double> ours = new LinkedHashMap<>();
    for (String name :
        files.isEmpty()
            ? List.<String>of()
            : Stream.concat(job.ours().stream(), job.peers().stream()).toList()) {
      double nanos =
          Jmh.nanos(
                  JobBenchmark.class,
                  "run",
                  1,
                  Map.of("folder", folder.toString(), "job", job.name(), "contender", name))
              .getPercentile(50);
      var line = new StringBuilder("  %-14s %8.1f ms".formatted(name, nanos / 1e6));
      if (job.action() == Job.Action.ENCODE) {
        line.append(output(job, name, files));
      }
      if (job.ours().contains(name)) {
        ours.put(name, nanos);
      } else {
        ours.forEach((who, own) -> line.append("   %s %5.2fx".formatted(who, nanos / own)));
      }
      System.out.println(line);
    }
  }

  /** The total size, and the lowest PSNR, of what a contender writes, as ImageIO reads it back. */
  private static String output(Job job, String name, List<byte[]> files) throws Exception {
    long bytes = 0;
    double psnr = Double.POSITIVE_INFINITY;
    try (Contender contender = Contender.named(name)) {
      for (byte[] file : files) {
        byte[] written = (byte[]) contender.prepare(job, file).call();
        bytes += written.length;
        psnr = Math.min(psnr, psnr(ImageIoPeer.read(file), ImageIoPeer.read(written)));
      }
    }
    return " %,11d bytes %s"
        .formatted(bytes, Double.isInfinite(psnr) ? "lossless" : "%5.1f dB".formatted(psnr));
  }

  private static double psnr(BufferedImage original, BufferedImage copy) {
    byte[] a = Image.of(original).convert(Layout.RGB).pixels();
    byte[] b = Image.of(copy).convert(Layout.RGB).pixels();
    double error =
        IntStream.range(0, a.length)
            .map(i -> (a[i] & 0xff) - (b[i] & 0xff))
            .mapToDouble(d -> (double) d * d)
            .average()
            .orElseThrow();
    return 10 * Math.log10(255 * 255 / error);
  }
}
