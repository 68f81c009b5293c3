package dev.pixmount.spark;

import dev.pixmount.api.Format;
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

/** Makes the missing thumbnails of one partition's originals, and gives a row for each failure. */
record BackfillTask(ExecutorRuntime runtime, List<String> options, Tree originals, Tree thumbnails)
    implements FlatMapFunction<Iterator<String>, Row> {
  static final StructType FAILURES =
      new StructType()
          .add("path", DataTypes.StringType)
          .add("kind", DataTypes.StringType)
          .add("message", DataTypes.StringType);

  /** Where a thumbnail is written before it gets its name. A killed executor leaves one there. */
  static final String DRAFTS = "/.pixmount-drafts";

  private static final String USUAL_FORMAT = "webp";

  /** What is added to an original's name, so that a.jpg and a.png never claim one thumbnail. */
  String ending() throws IOException {
    return endingOf(format(Recipe.parse(Recipe.Command.THUMBNAIL, options, runtime.filters())));
  }

  @Override
  public Iterator<Row> call(Iterator<String> paths) throws IOException {
    Recipe recipe = Recipe.parse(Recipe.Command.THUMBNAIL, options, runtime.filters());
    Format format = format(recipe);
    List<Row> failures = new ArrayList<>();
    while (paths.hasNext()) {
      String path = paths.next();
      String file = originals.root() + path;
      Attempt.settle(
              runtime::registry,
              () -> file,
              registry -> make(registry, path, recipe, format),
              Optional::of)
          .ifPresent(
              failure -> failures.add(RowFactory.create(file, failure.kind(), failure.message())));
    }
    return failures.iterator();
  }

  private Format format(Recipe recipe) throws IOException {
    return recipe.target(runtime.registry(), recipe.to().orElse(USUAL_FORMAT));
  }

  private static String endingOf(Format format) {
    return "." + format.extensions().stream().findFirst().orElse(format.name());
  }

  /** Any other failure of the file system may pass, so it fails the task. */
  private Optional<Failure> make(ImageRegistry registry, String path, Recipe recipe, Format format)
      throws IOException {
    Path target = thumbnails.resolve(path + endingOf(format));
    if (thumbnails.files().exists(target)) {
      return Optional.empty(); // an earlier attempt at this task has made it
    }
    var out = new ByteArrayOutputStream();
    try (InputStream in = originals.files().open(originals.resolve(path))) {
      recipe.transcoding().copy(registry, Source.of(in).named(path), format, out);
    } catch (FileNotFoundException | AccessDeniedException | AccessControlException e) {
      return Optional.of(new Failure("UNREADABLE", String.valueOf(e.getMessage())));
    }
    publish(out, target);
    return Optional.empty();
  }

  /**
   * Another attempt at the same task may be first, and has then written the same picture. Some file
   * systems say so by returning false, and others by throwing.
   */
  private void publish(ByteArrayOutputStream picture, Path target) throws IOException {
    FileSystem files = thumbnails.files();
    Path draft = thumbnails.resolve(DRAFTS + "/" + UUID.randomUUID());
    try (OutputStream out = files.create(draft, false)) {
      picture.writeTo(out);
    }
    files.mkdirs(target.getParent());
    try {
      if (!files.rename(draft, target)) {
        throw new IOException(draft + " could not be renamed to " + target);
      }
    } catch (IOException e) {
      if (!files.exists(target)) {
        throw e;
      }
      files.delete(draft, false);
    }
  }
}
