package dev.pixmount.common.pictures;

import dev.pixmount.api.Format;
import dev.pixmount.common.text.Json;
import java.util.Locale;

/** Describes a provider as {@code formats --json} and the server's {@code /formats} give it. */
public final class FormatJson {
  private FormatJson() {}

  public static Json of(Format format) {
    return new Json()
        .put("name", format.name())
        .put("aliases", format.aliases())
        .put("extensions", format.extensions())
        .put("mediaTypes", format.mediaTypes())
        .put("provider", format.provider())
        .put("version", format.version())
        .put("ranking", format.ranking())
        .put("read", format.canRead())
        .put("write", format.canWrite())
        .put("features", format.features().stream().map(FormatJson::word).toList())
        .put("options", format.options())
        .put("calls", format.calls())
        .put("failures", format.failures())
        .put("isolated", format.isIsolated());
  }

  /** A constant as it is written for people, such as {@code deep-color}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
