package dev.pixmount.common.flags;

import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of the output's format. */
final class WriteFlags {

  @CommandLine.Option(
      names = "--quality",
      paramLabel = "1..100",
      description = "Quality, for lossy formats.")
  private @Nullable Integer quality;

  @CommandLine.Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "An option of the output format, as 'formats' lists them.")
  private Map<String, String> own = new LinkedHashMap<>();

  WriteOptions over(WriteOptions preset) {
    WriteOptions options = preset;
    try {
      options = quality == null ? options : options.withQuality(quality);
    } catch (IllegalArgumentException e) {
      throw new WrongCall(e.getMessage());
    }
    for (Map.Entry<String, String> option : own.entrySet()) {
      options = options.with(Option.text(option.getKey()), option.getValue());
    }
    return options;
  }
}
