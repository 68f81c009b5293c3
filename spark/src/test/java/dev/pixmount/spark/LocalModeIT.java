package dev.pixmount.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Native;
import dev.pixmount.api.Source;
import dev.pixmount.spark.CrashingCodec.Mishap;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.util.functional.RemoteIterators;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The functions and the job, in a Spark within this JVM. */
@Timeout(300)
class LocalModeIT {
  @TempDir static Path folder;
  private static SparkSession spark;
  private static Dataset<Row> files;

  @BeforeAll
  static void start() throws IOException {
    Path originals = Files.createDirectory(folder.resolve("originals"));
    for (String name : List.of("hills.jpg", "badge.png", "sunset.gif")) {
      Files.copy(SparkSubmit.SAMPLES.resolve(name), originals.resolve(name));
    }
    Files.write(
        originals.resolve("cut.png"),
        Arrays.copyOf(Files.readAllBytes(originals.resolve("badge.png")), 20));
    assertThat(Native.POINTER_SIZE).isPositive(); // the application's own, older JNA is in use
    spark =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .config("spark.pixmount.limit.pixels", 2_000_000)
            .getOrCreate();
    spark.sparkContext().addFile(SparkSubmit.QOI.toString());
    spark.sparkContext().addFile(CrashingCodec.bundleIn(folder).toString());
    spark.sparkContext().addFile(SparkSubmit.SAMPLES.resolve("badge.png").toString());
    PictureFunctions.register(spark);
    files = binaryFiles(originals);
    files.createOrReplaceTempView("files");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void infoIsUprightAndABadPictureSaysWhyInItsRow() {
    Dataset<Row> info =
        files
            .orderBy("path")
            .select(PictureFunctions.info(col("content")).as("i"))
            .select("i.format", "i.width", "i.frames", "i.error.kind");

    assertThat(lines(info))
        .endsWith("null null null TRUNCATED", "jpeg 1200 1 null", "gif 300 6 null");
    assertThat(lines(spark.sql("select pixmount_info(content) from files order by path")))
        .anyMatch(line -> line.matches("\\[jpeg,.*,null,1]"))
        .anyMatch(line -> line.matches(".*\\[TRUNCATED,.*],null]"));
  }

  @Test
  void copiesTakeTheOptionsOfTheCommands() throws IOException {
    Dataset<Row> hills = files.where("path like '%hills.jpg'");

    Row avatar =
        hills
            .select(PictureFunctions.thumbnail(col("content"), "--size 50x40 --cover --to png"))
            .first()
            .getStruct(0);
    Row copy =
        hills
            .select(PictureFunctions.convert(col("content"), "--crop 30x20+5+5 --to gif"))
            .first()
            .getStruct(0);

    assertThat(ImageIO.read(new ByteArrayInputStream(avatar.getAs("content"))).getHeight())
        .isEqualTo(40);
    assertThat(copy.<Integer>getAs("width")).isEqualTo(30);
    assertThat(copy.getList(4)).anyMatch(warning -> warning.toString().contains("EXIF"));
    assertThatThrownBy(() -> PictureFunctions.thumbnail(col("content"), "--size big"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("--size takes");
  }

  @Test
  void filtersRunInOrderAndTakePicturesFromTheApplicationsFilesAlone() throws IOException {
    Dataset<Row> hills = files.where("path like '%hills.jpg'");
    String turn = "--size 60x40 --cover --to png --filter 'rotate(90)'";

    BufferedImage plain = thumbnail(hills, turn);
    BufferedImage marked =
        thumbnail(hills, turn + " --filter watermark(badge.png, 0, 0, 0, 50, none)");

    assertThat(List.of(marked.getWidth(), marked.getHeight())).containsExactly(40, 60);
    assertThat(marked.getRGB(10, 10)).isNotEqualTo(plain.getRGB(10, 10));
    assertThat(marked.getRGB(30, 50)).isEqualTo(plain.getRGB(30, 50));
    assertThatThrownBy(() -> thumbnail(hills, "--filter watermark(./badge.png,0,0,0)"))
        .hasStackTraceContaining("pass it with --files");
    assertThatThrownBy(() -> thumbnail(hills, "--filter emboss()"))
        .hasStackTraceContaining("there is no operation 'emboss'");
  }

  private static BufferedImage thumbnail(Dataset<Row> file, String options) throws IOException {
    Row made =
        file.select(PictureFunctions.thumbnail(col("content"), options)).first().getStruct(0);
    return ImageIO.read(new ByteArrayInputStream(made.getAs("content")));
  }

  @Test
  void sqlHasTheFunctionsWithCarriedAndShippedFormats() {
    assertThat(
            lines(
                spark.sql(
                    "select t.format, t.width, t.error.kind from (select path, pixmount_thumbnail(content, '') t from files) order by path")))
        .endsWith("null null TRUNCATED", "jpeg 256 null", "gif 256 null");
    for (String format : List.of("webp", "tiff", "qoi")) {
      assertThat(
              lines(
                  spark.sql(
                      "select pixmount_info(pixmount_convert(content, '--to "
                          + format
                          + "').content).format from files where path like '%png' order by path")))
          .containsExactly(format, "null");
    }
    assertThat(
            lines(
                spark.sql(
                    "select pixmount_thumbnail(content, '--size 2000 --cover').error.kind from files where path like '%jpg'")))
        .containsExactly("OVER_LIMIT");
  }

  @Test
  void aFaultThatIsNotThePicturesFailsTheTask() {
    assertThatThrownBy(
            () ->
                spark
                    .sql("select pixmount_convert(content, '--to xcf') from files")
                    .collectAsList())
        .hasStackTraceContaining("no format here writes 'xcf'");
  }

  @Test
  void aCrashIsRetriedOnceAndIsThenThePicturesFailure() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("crashes"));
    Files.write(tree.resolve("always.boom"), CrashingCodec.file(Mishap.THROWS));
    Files.write(tree.resolve("once.boom"), CrashingCodec.file(Mishap.THROWS_ONCE));
    Path out = folder.resolve("crashes-out");

    assertThat(Backfill.run(spark, tree.toString(), out.toString(), List.of()))
        .startsWith("2 originals: 1 made, 0 already there, 1 failed");
    assertThat(lines(spark.read().parquet(out.resolve("_failures").toString())))
        .singleElement()
        .asString()
        .contains("/always.boom PROVIDER_FAILED", "the codec broke");
    assertThat(
            lines(
                binaryFiles(tree)
                    .orderBy("path")
                    .selectExpr(
                        "pixmount_info(content).error.kind",
                        "pixmount_thumbnail(content, '').error.kind")))
        .containsExactly("PROVIDER_FAILED PROVIDER_FAILED", "null null");
  }

  @Test
  void aLackOfMemoryFailsTheTaskAndNamesTheFile() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("busy"));
    Files.write(tree.resolve("greedy.boom"), CrashingCodec.file(Mishap.RUNS_OUT));

    assertThatThrownBy(() -> Backfill.run(spark, tree.toString(), tree + "-out", List.of()))
        .hasStackTraceContaining("/greedy.boom: busy");
    assertThatThrownBy(() -> lines(binaryFiles(tree).selectExpr("pixmount_info(content)")))
        .hasStackTraceContaining("/greedy.boom: busy");
  }

  @Test
  void aRuntimeThatClosesUnderATaskIsNotThePicturesFault() throws IOException {
    PrivateRuntime runtime = PrivateRuntime.start(Map.of());
    Attempt<Object> overtaken =
        registry -> {
          runtime.close();
          return registry.probe(Source.of(SparkSubmit.SAMPLES.resolve("hills.jpg")));
        };
    assertThatThrownBy(
            () -> Attempt.settle(runtime::registry, () -> "a.jpg", overtaken, row -> row))
        .hasMessage("a.jpg: the executor is shutting down");
  }

  @Test
  void theCountsHoldWhenRenamesAreLostToAnotherAttemptOrFailTheTask() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("contested"));
    for (int i = 0; i < 24; i++) {
      Files.write(tree.resolve(i + ".boom"), CrashingCodec.file(Mishap.NONE));
    }
    Path out = Files.createDirectory(folder.resolve("contested-out"));
    Files.createFile(out.resolve("0.boom.webp"));
    spark
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.contested.impl", ContestedFiles.class.getName());

    assertThat(Backfill.run(spark, "contested:" + tree, "contested:" + out, List.of()))
        .startsWith("24 originals: 23 made, 1 already there, 0 failed");
    assertThat(out.toFile().list()).hasSize(25);
    assertThat(ContestedFiles.RENAMES).hasValue(24);
  }

  @Test
  void aFolderIsListedAsItsEntriesAreAskedFor() throws IOException {
    var fetched = new AtomicInteger();
    try (var endless =
        new FilterFileSystem(new RawLocalFileSystem()) {
          @Override
          public RemoteIterator<FileStatus> listStatusIterator(org.apache.hadoop.fs.Path folder) {
            return RemoteIterators.remoteIteratorFromIterator(
                Stream.generate(
                        () -> new org.apache.hadoop.fs.Path("/" + fetched.incrementAndGet()))
                    .limit(100_000)
                    .map(path -> new FileStatus(0, false, 1, 1, 0, path))
                    .iterator());
          }
        }) {
      assertThat(FolderListing.of(endless, new org.apache.hadoop.fs.Path("/"), "/a/").next())
          .isEqualTo("/a/1");
      assertThat(fetched).hasValue(2);
    }
  }

  @Test
  void theJobMirrorsATreeListsItsFailuresAndSkipsWhatIsDone() throws IOException {
    Path tree = folder.resolve("tree");
    Path deep = Files.createDirectories(tree.resolve("2026/12 [a]"));
    for (String name : List.of("a.jpg", "_DSC 1:2%20é*.jpg", ".hidden.jpg")) {
      Files.copy(SparkSubmit.SAMPLES.resolve("hills.jpg"), deep.resolve(name));
    }
    Files.copy(SparkSubmit.SAMPLES.resolve("badge.png"), deep.resolve("a.png"));
    Files.writeString(tree.resolve("bad.jpg"), "<html>");
    Path out = tree.resolve("small");
    List<String> options = List.of("--size", "30", "--to", "gif");

    assertThat(Backfill.run(spark, tree.toString(), out.toString(), options))
        .startsWith("4 originals: 3 made, 0 already there, 1 failed");
    assertThat(out.resolve("2026/12 [a]").toFile().list())
        .containsExactlyInAnyOrder("a.jpg.gif", "a.png.gif", "_DSC 1:2%20é*.jpg.gif");
    assertThat(ImageIO.read(out.resolve("2026/12 [a]/a.jpg.gif").toFile()).getHeight())
        .isEqualTo(20);
    assertThat(lines(spark.read().parquet(out.resolve("_failures").toString())))
        .singleElement()
        .asString()
        .contains("/tree/bad.jpg UNKNOWN_FORMAT", "HTML");

    Files.copy(deep.resolve("a.jpg"), tree.resolve("bad.jpg"), StandardCopyOption.REPLACE_EXISTING);
    assertThat(Backfill.run(spark, tree.toString(), out.toString(), options))
        .startsWith("4 originals: 1 made, 3 already there, 0 failed");
    assertThatThrownBy(() -> Backfill.run(spark, tree.toString(), tree + "/", options))
        .hasMessageContaining("must not lie in");
  }

  private static Dataset<Row> binaryFiles(Path tree) {
    return spark.read().format("binaryFile").load(tree.toString());
  }

  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }
}
