package dev.pixmount.spark;

import dev.pixmount.common.flags.FilterSetup;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;

/**
 * Functions over a binary column of pictures, such as the {@code content} that {@code binaryFile}
 * gives.
 *
 * <pre>{@code
 * files.select(col("path"), thumbnail(col("content"), "--size 400 --to webp").as("small"))
 * }</pre>
 *
 * <p>Each gives a struct whose field {@code error} is null, or else has the {@code kind} and the
 * {@code message} of the picture's fault. A codec that crashes twice on a picture counts as such a
 * fault. One that is not the picture's fails the task. Format bundles must be among the
 * application's files before a function is made or registered. A filter's picture must be among
 * them too.
 */
public final class PictureFunctions {
  private PictureFunctions() {}

  /**
   * Describes a picture without decoding it: {@code format}, {@code width}, {@code height}, {@code
   * depth}, {@code alpha}, {@code frames}, {@code loopCount}, {@code orientation} and {@code
   * pages}.
   */
  public static Column info(Column content) {
    return infoFunction(SparkSession.active()).apply(content);
  }

  /**
   * Shrinks a picture as {@code pixmount thumbnail} does, and gives {@code content}, {@code
   * format}, {@code width}, {@code height} and {@code warnings}.
   *
   * @param options as the command takes them, such as {@code --size 200 --cover --to webp}
   * @throws IllegalArgumentException if the options are not valid
   */
  public static Column thumbnail(Column content, String options) {
    return copy(Recipe.Command.THUMBNAIL, content, options);
  }

  /**
   * Writes a picture again as {@code pixmount convert} does, and gives the same fields as {@link
   * #thumbnail}.
   *
   * @throws IllegalArgumentException if the options are not valid
   */
  public static Column convert(Column content, String options) {
    return copy(Recipe.Command.CONVERT, content, options);
  }

  /** Gives SQL {@code pixmount_info}, {@code pixmount_thumbnail} and {@code pixmount_convert}. */
  public static void register(SparkSession spark) {
    spark.udf().register("pixmount_info", infoFunction(spark));
    spark.udf().register("pixmount_thumbnail", copyFunction(spark, Recipe.Command.THUMBNAIL));
    spark.udf().register("pixmount_convert", copyFunction(spark, Recipe.Command.CONVERT));
  }

  private static Column copy(Recipe.Command command, Column content, String options) {
    Recipe.parse(command, options, FilterSetup.NONE);
    return copyFunction(SparkSession.active(), command).apply(content, functions.lit(options));
  }

  private static UserDefinedFunction infoFunction(SparkSession spark) {
    return functions
        .udf(new InfoFunction(ExecutorRuntime.of(spark)), InfoFunction.TYPE)
        .withName("pixmount_info");
  }

  /** Told that a function is deterministic, Spark runs it once more for a filter on its result. */
  private static UserDefinedFunction copyFunction(SparkSession spark, Recipe.Command command) {
    return functions
        .udf(new CopyFunction(ExecutorRuntime.of(spark), command), CopyFunction.TYPE)
        .withName("pixmount_" + command.name().toLowerCase(Locale.ROOT))
        .asNondeterministic();
  }
}
