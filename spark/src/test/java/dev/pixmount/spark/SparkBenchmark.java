package dev.pixmount.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.sum;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;

/** Pictures a second in Spark's local mode, beside its image source and our own batch. */
public final class SparkBenchmark {
  private static final int PICTURES = 300;
  private static final int WARM_UP = 40;

  private SparkBenchmark() {}

  /** With a folder of photos it submits itself; with none it is the application. */
  public static void main(String[] arguments) throws Exception {
    if (arguments.length == 0) {
      try (SparkSession spark = SparkSession.builder().getOrCreate()) {
        measure(spark, "warm", WARM_UP);
        measure(spark, "photos", PICTURES).forEach(SparkBenchmark::print);
      }
      return;
    }
    Path folder = Files.createTempDirectory("pixmount-benchmark-");
    try {
      copies(Path.of(arguments[0]), folder.resolve("warm"), WARM_UP);
      copies(Path.of(arguments[0]), folder.resolve("photos"), PICTURES);
      ProcessBuilder application =
          SparkSubmit.process(
              folder, "local[*]", "--class", SparkBenchmark.class.getName(), SparkSubmit.JAR);
      int classPath = application.command().indexOf("-cp") + 1;
      application.command().set(classPath, System.getProperty("java.class.path"));
      run(application);
      var batch =
          new ProcessBuilder(
              SparkSubmit.TARGET + "/../../launcher/target/pixmount/bin/pixmount",
              "thumbnail",
              "--force",
              "--to",
              "jpeg",
              "--out",
              "batch",
              "warm");
      batch
          .directory(folder.toFile())
          .environment()
          .put("PIXMOUNT_HOME", folder.resolve("home").toString());
      run(batch);
      batch.command(Stream.concat(batch.command().stream().limit(7), Stream.of("photos")).toList());
      print("pixmount thumbnail, with its start", rate(PICTURES, () -> run(batch)));
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  private static Map<String, Double> measure(SparkSession spark, String photos, int count)
      throws Exception {
    Column small = PictureFunctions.thumbnail(col("content"), "--to jpeg").getField("content");
    Map<String, Double> rates = new LinkedHashMap<>();
    rates.put(
        "the image source, which only decodes",
        rate(
            count,
            () ->
                spark
                    .read()
                    .format("image")
                    .load(photos)
                    .select(sum(length(col("image.data"))))
                    .first()));
    rates.put(
        "the thumbnail function",
        rate(
            count,
            () ->
                spark
                    .read()
                    .format("binaryFile")
                    .load(photos)
                    .select(length(small).as("n"))
                    .select(sum("n"))
                    .first()));
    rates.put(
        "the job",
        rate(count, () -> Backfill.run(spark, photos, photos + "-out", List.of("--to", "jpeg"))));
    rates.put(
        "the job again, which skips them all",
        rate(count, () -> Backfill.run(spark, photos, photos + "-out", List.of("--to", "jpeg"))));
    return rates;
  }

  private static void copies(Path from, Path to, int count) throws IOException {
    List<Path> photos =
        Stream.of(from.toFile().listFiles())
            .map(File::toPath)
            .sorted()
            .filter(file -> file.toString().matches("(?i).*\\.jpe?g"))
            .toList();
    Files.createDirectory(to);
    for (int i = 0; i < count; i++) {
      Files.copy(photos.get(i % photos.size()), to.resolve(i + ".jpg"));
    }
  }

  private static int run(ProcessBuilder process) throws IOException, InterruptedException {
    if (process.redirectOutput(ProcessBuilder.Redirect.INHERIT).start().waitFor() != 0) {
      File log = process.redirectError().file();
      throw new IOException(
          "a process failed: "
              + (log == null ? process.command() : Files.readString(log.toPath())));
    }
    return 0;
  }

  private static double rate(int count, Callable<?> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return count * 1e9 / (System.nanoTime() - start);
  }

  private static void print(String what, double rate) {
    System.out.printf("  %-40s %6.1f pictures a second%n", what, rate);
  }
}
