package dev.pixmount.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A folder on any of Hadoop's file systems. Paths within it are text that starts with a slash.
 *
 * @param root with its scheme
 */
record Tree(String root, Broadcast<SerializableConfiguration> hadoop) implements Serializable {
  static Tree at(String place, JavaSparkContext spark) throws IOException {
    var path = new Path(place);
    return new Tree(
        path.getFileSystem(spark.hadoopConfiguration())
            .makeQualified(path)
            .toString()
            .replaceFirst("(?<!:)/$", ""),
        spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())));
  }

  Path resolve(String path) {
    return new Path(root + (path.isEmpty() ? "/" : path));
  }

  /** The local file system would leave a hidden checksum beside each picture. */
  FileSystem files() throws IOException {
    FileSystem files = resolve("").getFileSystem(hadoop.value().value());
    return files instanceof ChecksumFileSystem local ? local.getRawFileSystem() : files;
  }

  /**
   * The files that are not hidden, but for those in another tree. The executors list them, a level
   * of folders at a time, since the driver could not hold tens of millions.
   */
  JavaRDD<String> list(JavaSparkContext spark, Tree except) {
    JavaRDD<String> files = spark.emptyRDD();
    for (JavaRDD<String> folders = spark.parallelize(List.of(""), 1); !folders.isEmpty(); ) {
      JavaRDD<String> entries = folders.flatMap(this::entries).persist(StorageLevel.DISK_ONLY());
      files = files.union(entries.filter(entry -> !entry.endsWith("/")));
      folders =
          entries
              .filter(entry -> entry.endsWith("/") && !(root + entry).equals(except.root + "/"))
              .map(entry -> entry.substring(0, entry.length() - 1))
              .distinct(spark.defaultParallelism());
    }
    return files;
  }

  private Iterator<String> entries(String folder) throws IOException {
    return FolderListing.of(files(), resolve(folder), folder + "/");
  }
}
