package dev.pixmount.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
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
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .config("spark.pixmount.limit.pixels", 2_000_000)
            .getOrCreate();
    spark.sparkContext().addFile(SparkSubmit.QOI.toString());
    spark.sparkContext().addFile(SparkSubmit.SAMPLES.resolve("badge.png").toString());
    PictureFunctions.register(spark);
    files = spark.read().format("binaryFile").load(originals.toString());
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
    for (Kind kind : List.of(Kind.PROVIDER_FAILED, Kind.BUSY)) {
      var ours = new ImageException(kind, "not now");
      assertThatThrownBy(() -> Failure.of(ours)).isSameAs(ours);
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

  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }
}
