package dev.pixmount.spark;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import dev.pixmount.common.pictures.Transcoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Makes a resized or converted copy of a picture. */
final class CopyFunction implements UDF2<byte[], String, Row> {
  static final StructType TYPE =
      new StructType()
          .add("content", DataTypes.BinaryType)
          .add("format", DataTypes.StringType)
          .add("width", DataTypes.IntegerType)
          .add("height", DataTypes.IntegerType)
          .add("warnings", DataTypes.createArrayType(DataTypes.StringType))
          .add("error", Failure.TYPE);

  private static final long serialVersionUID = 1;

  private final ExecutorRuntime runtime;
  private final Recipe.Command command;

  /** The options are nearly always the same for each row, and are slow to parse. */
  private transient Map.@Nullable Entry<String, Recipe> last;

  CopyFunction(ExecutorRuntime runtime, Recipe.Command command) {
    this.runtime = runtime;
    this.command = command;
  }

  @Override
  public @Nullable Row call(byte @Nullable [] content, @Nullable String options)
      throws IOException {
    if (content == null || options == null) {
      return null;
    }
    Recipe recipe = recipe(options);
    return Attempt.settle(
        runtime::registry,
        Attempt::fileOfRow,
        registry -> copy(registry, Source.of(content), recipe),
        failure -> failure.inRowOf(TYPE));
  }

  private Row copy(ImageRegistry registry, Source source, Recipe recipe) throws IOException {
    Format format =
        recipe.to().isPresent()
            ? recipe.target(registry, recipe.to().get())
            : Transcoding.usualFormat(
                registry, registry.probe(source, recipe.transcoding().read()));
    var out = new ByteArrayOutputStream();
    Transcoding.Outcome copy = recipe.transcoding().copy(registry, source, format, out);
    return RowFactory.create(
        out.toByteArray(),
        format.name(),
        copy.info().width(),
        copy.info().height(),
        copy.warnings(command == Recipe.Command.CONVERT).toArray(),
        null);
  }

  private Recipe recipe(String options) throws IOException {
    Map.Entry<String, Recipe> known = last;
    if (known == null || !known.getKey().equals(options)) {
      known = Map.entry(options, Recipe.parse(command, options, runtime.filters()));
      last = known;
    }
    return known.getValue();
  }
}
