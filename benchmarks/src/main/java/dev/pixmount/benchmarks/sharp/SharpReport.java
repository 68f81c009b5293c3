package dev.pixmount.benchmarks.sharp;

import dev.pixmount.api.Gravity;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Times each job for us and for sharp, call about, and prints speed, size and quality. */
public final class SharpReport {
  /** A count of calls would not do: a short job would be timed while the JIT is still on a core. */
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  private static final int RUNS = 11;

  private final ImageRegistry registry;
  private final Sharp sharp;
  private final Vips vips;
  private final byte[] watermark;

  private SharpReport(ImageRegistry registry, Sharp sharp, Vips vips, byte[] watermark) {
    this.registry = registry;
    this.sharp = sharp;
    this.vips = vips;
    this.watermark = watermark;
  }

  /** Runs the jobs whose names match a regular expression somewhere. */
  public static void print(
      ImageRegistry registry,
      Path scratch,
      List<byte[]> photos,
      List<byte[]> screenshots,
      String only)
      throws IOException {
    System.out.printf(
        "%nBESIDE SHARP                speed, worst   our ms on each input   bytes   dB, ours/sharp's%n");
    try (var sharp = new Sharp(Path.of(System.getProperty("sharp")), scratch)) {
      var vips = new Vips(scratch);
      var uploads = new UploadMaker(registry, sharp, vips, photos, screenshots);
      byte[] watermark = uploads.watermark();
      sharp.useWatermark(watermark);
      var report = new SharpReport(registry, sharp, vips, watermark);
      List<Double> nine = new ArrayList<>();
      for (SiteJob job : SiteJob.values()) {
        if (Pattern.compile(only, Pattern.CASE_INSENSITIVE).matcher(job.name()).find()) {
          if (job.isBesideVips() && !vips.isInstalled()) {
            System.out.printf("  %-24s needs Debian's libvips-tools%n", job);
            continue;
          }
          List<Double> ratios = report.print(job, uploads.of(job.sort()));
          nine.addAll(job.countsInTheMean() ? ratios : List.of());
        }
      }
      if (!nine.isEmpty()) {
        System.out.printf(
            "  %-24s %5.2fx %5.2fx%n", "MEAN OF THE FIRST NINE", mean(nine), Collections.min(nine));
      }
      if (Pattern.compile(only, Pattern.CASE_INSENSITIVE).matcher("STRIPES").find()) {
        new StripeReport(registry, sharp).print();
      }
    }
  }

  private List<Double> print(SiteJob job, List<byte[]> files) throws IOException {
    List<Double> ratios = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    var times = new StringBuilder();
    var qualities = new StringBuilder();
    for (byte[] file : files) {
      List<Outcome> ours = new ArrayList<>();
      List<Outcome> theirs = new ArrayList<>();
      // Rating a large picture's quality grows the heap, and calls would then pay for fresh pages.
      System.gc();
      long warm = System.nanoTime() + WARM_UP.toNanos();
      while (System.nanoTime() - warm < 0) {
        run(file, job);
        runPeer(file, job, job.format());
      }
      for (int run = 0; run < RUNS; run++) {
        ours.add(run(file, job));
        theirs.add(runPeer(file, job, job.format()));
      }
      ratios.add(median(theirs) / median(ours));
      sizes.add((double) ours.get(0).file().length / theirs.get(0).file().length);
      times.append(" %6.1f".formatted(median(ours)));
      qualities.append(job.onlyShrinks() ? quality(file, job) : "");
      qualities.append(job.operation().equals("smart") ? costOfFocus(file, job) : "");
    }
    System.out.printf(
        "  %-24s %5.2fx %5.2fx %s   %5.2fx %s%n",
        job, mean(ratios), Collections.min(ratios), times, mean(sizes), qualities);
    return ratios;
  }

  /** How many times as long the job takes as our own centre crop. */
  private String costOfFocus(byte[] file, SiteJob job) throws IOException {
    ReadOptions centre = ReadOptions.defaults().withCover(job.size(), job.height(), Gravity.CENTER);
    double[] ratios = new double[4 * RUNS];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = run(file, job).millis() / run(file, job, centre).millis();
    }
    Arrays.sort(ratios);
    return "  %.2fx centre's time".formatted(ratios[ratios.length / 2]);
  }

  private Outcome runPeer(byte[] file, SiteJob job, String format) throws IOException {
    return job.isBesideVips() ? vips.run(file, job, format) : sharp.run(file, job, format);
  }

  private Outcome run(byte[] file, SiteJob job) throws IOException {
    return run(file, job, job.options(watermark));
  }

  private Outcome run(byte[] file, SiteJob job, ReadOptions options) throws IOException {
    long start = System.nanoTime();
    var out = new ByteArrayOutputStream();
    registry.write(
        registry.create(Source.of(file), options),
        job.format(),
        out,
        WriteOptions.stripped().withQuality(SiteJob.QUALITY));
    return new Outcome(out.toByteArray(), (System.nanoTime() - start) / 1e6);
  }

  /** Of the pixels before they are encoded. */
  private String quality(byte[] file, SiteJob job) throws IOException {
    double[] decibels =
        Fidelity.of(
            registry.create(Source.of(file)),
            registry.create(Source.of(file), job.options(watermark)),
            registry.create(Source.of(runPeer(file, job, "png").file())));
    return "  %.1f/%.1f".formatted(decibels[0], decibels[1]);
  }

  private static double median(List<Outcome> runs) {
    return runs.stream().mapToDouble(Outcome::millis).sorted().toArray()[RUNS / 2];
  }

  private static double mean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
