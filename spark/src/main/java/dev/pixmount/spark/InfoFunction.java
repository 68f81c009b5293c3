package dev.pixmount.spark;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Source;
import java.io.IOException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Describes a picture without decoding it. */
record InfoFunction(ExecutorRuntime runtime) implements UDF1<byte[], Row> {
  static final StructType TYPE =
      new StructType()
          .add("format", DataTypes.StringType)
          .add("width", DataTypes.IntegerType)
          .add("height", DataTypes.IntegerType)
          .add("depth", DataTypes.IntegerType)
          .add("alpha", DataTypes.BooleanType)
          .add("frames", DataTypes.IntegerType)
          .add("loopCount", DataTypes.IntegerType)
          .add("orientation", DataTypes.IntegerType)
          .add("error", Failure.TYPE)
          .add("pages", DataTypes.IntegerType);

  @Override
  public @Nullable Row call(byte @Nullable [] content) throws IOException {
    if (content == null) {
      return null;
    }
    return Attempt.settle(
        runtime::registry,
        Attempt::fileOfRow,
        registry -> rowOf(registry.probe(Source.of(content))),
        failure -> failure.inRowOf(TYPE));
  }

  private static Row rowOf(ImageInfo info) {
    return RowFactory.create(
        info.format(),
        info.width(),
        info.height(),
        info.depth(),
        info.hasAlpha(),
        info.frames(),
        info.loopCount(),
        info.metadata().orientation(),
        null,
        info.pages());
  }
}
