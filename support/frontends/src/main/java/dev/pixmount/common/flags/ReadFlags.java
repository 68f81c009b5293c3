package dev.pixmount.common.flags;

import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The options of every command that reads pictures. */
public final class ReadFlags {
  @CommandLine.Option(
      names = "--lenient",
      description = "Take what there is of a cut-off or damaged file.")
  private boolean lenient;

  @CommandLine.Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description =
          "Set a limit: pixels, frames, total-pixels, input-bytes, metadata-bytes or scans.")
  private Map<String, Long> limits = new HashMap<>();

  @CommandLine.Option(
      names = "--page",
      paramLabel = "N",
      description = "Read this page of a file that has several, counting from 1.")
  private int page = 1;

  public ReadOptions options() {
    if (page < 1) {
      throw new WrongCall("--page counts from 1");
    }
    ReadOptions options = ReadOptions.defaults().withLenient(lenient).withPage(page);
    for (Map.Entry<String, Long> given : limits.entrySet()) {
      Limit limit =
          Stream.of(Limit.values())
              .filter(known -> known.key().equals(given.getKey()))
              .findFirst()
              .orElseThrow(() -> new WrongCall("there is no limit '" + given.getKey() + "'"));
      if (given.getValue() < 1) {
        throw new WrongCall("the limit " + limit.key() + " must be at least 1");
      }
      options = options.withLimit(limit, given.getValue());
    }
    return options;
  }
}
