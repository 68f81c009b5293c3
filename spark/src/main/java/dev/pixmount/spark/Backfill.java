package dev.pixmount.spark;

import dev.pixmount.common.flags.FilterSetup;
import dev.pixmount.common.text.ControlCharacters;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** The job for {@code spark-submit}: from a tree of originals to a tree of thumbnails. */
public final class Backfill {
  private static final String USAGE =
      """
      Usage: spark-submit pixmount-spark.jar ORIGINALS THUMBNAILS [OPTION]...
      Writes THUMBNAILS/a/b.jpg.webp for ORIGINALS/a/b.jpg, unless it is there, and a Parquet
      table of the failures to THUMBNAILS/_failures. The options are those of pixmount thumbnail:
      --to, --size, --cover, --gravity, --crop, --background, --filter, --quality, --option,
      --lenient and --limit.""";

  private static final String FAILURES = "/_failures";
  private static final int PICTURES_PER_TASK = 1000;
  private static final int TASKS_PER_CORE = 4;

  private Backfill() {}

  /** Ends with status 2 for a wrong call, and with 0 however many pictures were bad. */
  public static void main(String[] arguments) throws IOException {
    try {
      if (arguments.length < 2 || arguments[0].startsWith("-") || arguments[1].startsWith("-")) {
        throw new IllegalArgumentException("give the two folders first");
      }
      List<String> options = List.of(Arrays.copyOfRange(arguments, 2, arguments.length));
      Recipe.parse(Recipe.Command.THUMBNAIL, options, FilterSetup.NONE);
      try (SparkSession spark = SparkSession.builder().appName("Pixmount backfill").getOrCreate()) {
        System.out.println(
            ControlCharacters.escape(run(spark, arguments[0], arguments[1], options)));
      }
    } catch (IllegalArgumentException e) {
      System.err.println("pixmount: " + ControlCharacters.oneLine(String.valueOf(e.getMessage())));
      System.err.println(USAGE);
      System.exit(2);
    }
  }

  /** Returns a line that sums up the run. */
  static String run(SparkSession spark, String from, String to, List<String> options)
      throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Tree originals = Tree.at(from, context);
    Tree thumbnails = Tree.at(to, context);
    requireUsable(originals, thumbnails);
    var task = new BackfillTask(ExecutorRuntime.of(spark), options, originals, thumbnails);
    // A missing format or operation shows before a long listing.
    String ending = context.parallelize(List.of(0), 1).map(any -> task.ending()).first();

    JavaRDD<String> paths = originals.list(context, thumbnails);
    long count = paths.count();
    long tasks =
        Math.max(
            count / PICTURES_PER_TASK,
            Math.min(count, (long) TASKS_PER_CORE * context.defaultParallelism()));
    // Unlike repartition, distinct goes by hash, so a task that is run again gets the same files.
    JavaRDD<String> missing =
        paths
            .distinct((int) Math.max(1, tasks))
            .filter(path -> !thumbnails.files().exists(thumbnails.resolve(path + ending)))
            .persist(StorageLevel.DISK_ONLY());
    // They are counted first, since what a task has made is forgotten if the task then fails.
    long wanted = missing.count();
    JavaRDD<Row> failures = missing.mapPartitions(task);
    Path table = thumbnails.resolve(FAILURES);
    spark
        .createDataFrame(failures, BackfillTask.FAILURES)
        .write()
        .mode(SaveMode.Overwrite)
        .parquet(table.toString());
    thumbnails.files().delete(thumbnails.resolve(BackfillTask.DRAFTS), true);

    long failed = spark.read().parquet(table.toString()).count();
    return "%s originals: %s made, %s already there, %s failed (see %s)"
        .formatted(count, wanted - failed, count - wanted, failed, table);
  }

  private static void requireUsable(Tree originals, Tree thumbnails) throws IOException {
    Path root = originals.resolve("");
    if (!originals.files().exists(root) || !originals.files().getFileStatus(root).isDirectory()) {
      throw new IllegalArgumentException(root + " is no folder");
    }
    if ((originals.root() + "/").startsWith(thumbnails.root() + "/")) {
      throw new IllegalArgumentException("the originals must not lie in the folder of thumbnails");
    }
  }
}
