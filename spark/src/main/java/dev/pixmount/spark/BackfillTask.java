package dev.pixmount.spark;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;

/** Makes the missing thumbnails of one partition's originals, and gives a row for each failure. */
record BackfillTask(
    ExecutorRuntime runtime,
    List<String> options,
    Tree originals,
    Tree thumbnails,
    LongAccumulator made)
    implements FlatMapFunction<Iterator<String>, Row> {
  static final StructType FAILURES =
      new StructType()
          .add("path", DataTypes.StringType)
          .add("kind", DataTypes.StringType)
          .add("message", DataTypes.StringType);

  /** Where a thumbnail is written before it gets its name. A killed executor leaves one there. */
  static final String DRAFTS = "/.pixmount-drafts";

  private static final String USUAL_FORMAT = "webp";

  @Override
  public Iterator<Row> call(Iterator<String> paths) throws IOException {
    Recipe recipe = Recipe.parse(Recipe.Command.THUMBNAIL, options, runtime.filters());
    ImageRegistry registry = runtime.registry();
    Format format = recipe.target(registry, recipe.to().orElse(USUAL_FORMAT));
    // The extension is added, not changed, so that a.jpg and a.png never claim one name.
    String ending = "." + format.extensions().stream().findFirst().orElse(format.name());
    List<Row> failures = new ArrayList<>();
    while (paths.hasNext()) {
      String path = paths.next();
      Path target = thumbnails.resolve(path + ending);
      if (!thumbnails.files().exists(target)) {
        var out = new ByteArrayOutputStream();
        Optional<Failure> failure =
            read(path, picture -> recipe.transcoding().copy(registry, picture, format, out));
        if (failure.isPresent()) {
          failures.add(
              RowFactory.create(
                  originals.root() + path, failure.get().kind(), failure.get().message()));
        } else {
          publish(out, target);
        }
      }
    }
    return failures.iterator();
  }

  /** Any other failure of the file system may pass, so it fails the task. */
  private Optional<Failure> read(String path, Work work) throws IOException {
    try (InputStream in = originals.files().open(originals.resolve(path))) {
      work.run(Source.of(in).named(path));
      return Optional.empty();
    } catch (ImageException e) {
      return Optional.of(Failure.of(e));
    } catch (FileNotFoundException | AccessDeniedException | AccessControlException e) {
      return Optional.of(new Failure("UNREADABLE", String.valueOf(e.getMessage())));
    }
  }

  /** Another attempt at the same task may be first, and has then written the same picture. */
  private void publish(ByteArrayOutputStream picture, Path target) throws IOException {
    FileSystem files = thumbnails.files();
    Path draft = thumbnails.resolve(DRAFTS + "/" + UUID.randomUUID());
    try (OutputStream out = files.create(draft, false)) {
      picture.writeTo(out);
    }
    files.mkdirs(target.getParent());
    if (files.rename(draft, target)) {
      made.add(1);
    } else if (!files.exists(target)) {
      throw new IOException(draft + " could not be renamed to " + target);
    }
  }

  private interface Work {
    void run(Source picture) throws IOException;
  }
}
