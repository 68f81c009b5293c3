package dev.pixmount.common.settings;

import dev.pixmount.api.Limit;
import dev.pixmount.common.text.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One setting; docs/commands.md describes them all.
 *
 * @param fallback the value that holds when nobody gives a valid one
 * @param isLive whether Config Admin can change it; the others are read once, from a property
 */
public record Setting(String key, Form form, String fallback, boolean isLive) {
  /** The configuration that holds the settings in Config Admin. */
  public static final String PID = "dev.pixmount";

  /** What a framework or system property has in front of a setting's key. */
  public static final String PREFIX = "pixmount.";

  /** The same for a framework property with which a way of running replaces a fallback. */
  public static final String DEFAULT_PREFIX = "dev.pixmount.default.";

  /** The framework property that is true in a runtime inside another program. */
  public static final String EMBEDDED = "dev.pixmount.embedded";

  public static final Setting MEMORY_BUDGET =
      new Setting(
          "memory.budget-bytes",
          Form.POSITIVE,
          Long.toString(Runtime.getRuntime().maxMemory() / 2),
          true);
  public static final Setting MEMORY_WAIT =
      new Setting("memory.wait-ms", Form.COUNT, "10000", true);
  public static final Setting SWAP_DRAIN = new Setting("swap.drain-ms", Form.COUNT, "30000", true);
  public static final Setting SWAP_WAIT = new Setting("swap.wait-ms", Form.COUNT, "5000", true);
  public static final Setting SWAP_PROBATION =
      new Setting("swap.probation-ms", Form.COUNT, "300000", true);
  public static final Setting SWAP_COMPARE = new Setting("swap.compare", Form.FLAG, "true", true);
  public static final Setting SWAP_SAMPLES = new Setting("swap.samples", Form.TEXT, "", true);
  public static final Setting FORMATS_ALLOW = new Setting("formats.allow", Form.TEXT, "", true);
  public static final Setting ISOLATE = new Setting("isolate", Form.TEXT, "", true);
  public static final Setting ISOLATE_IDLE =
      new Setting("isolate.idle-ms", Form.COUNT, "60000", true);
  public static final Setting EXPORT = new Setting("imageio.export", Form.FLAG, "false", true);
  public static final Setting TURBO_LIBRARY = new Setting("turbo.library", Form.TEXT, "", false);

  public static final Setting WEBP_LIBRARY = new Setting("webp.library", Form.TEXT, "", false);
  public static final Setting HEIF_LIBRARY = new Setting("heif.library", Form.TEXT, "", false);

  public static final Setting HTTP_INPUT =
      new Setting("http.input-bytes", Form.POSITIVE, Long.toString(64L << 20), true);
  public static final Setting HTTP_OUTPUT =
      new Setting("http.output-pixels", Form.POSITIVE, "25000000", true);
  public static final Setting HTTP_TIMEOUT =
      new Setting("http.timeout-ms", Form.POSITIVE, "30000", true);
  public static final Setting HTTP_MAX_AGE =
      new Setting("http.max-age-s", Form.COUNT, "86400", true);
  public static final Setting HTTP_IGNORED =
      new Setting("http.ignored-filters", Form.TEXT, "", true);
  public static final Setting HTTP_CACHE = new Setting("http.cache-bytes", Form.COUNT, "0", true);
  public static final Setting HTTP_AVIF = new Setting("http.auto-avif", Form.FLAG, "false", true);
  public static final Setting HTTP_CORS = new Setting("http.cors-origins", Form.TEXT, "", true);
  public static final Setting HTTP_ACCESS_LOG =
      new Setting("http.access-log", Form.FLAG, "false", true);

  /** The setting for a limit. */
  public static Setting of(Limit limit) {
    return new Setting(
        "limit." + limit.key(), Form.POSITIVE, Long.toString(limit.defaultValue()), true);
  }

  /** Every setting, in the order in which they are shown. */
  public static List<Setting> all() {
    return Stream.concat(
            Stream.of(Limit.values()).map(Setting::of),
            Stream.of(
                FORMATS_ALLOW,
                ISOLATE,
                ISOLATE_IDLE,
                MEMORY_BUDGET,
                MEMORY_WAIT,
                SWAP_DRAIN,
                SWAP_WAIT,
                SWAP_PROBATION,
                SWAP_COMPARE,
                SWAP_SAMPLES,
                EXPORT,
                TURBO_LIBRARY,
                WEBP_LIBRARY,
                HEIF_LIBRARY,
                HTTP_INPUT,
                HTTP_OUTPUT,
                HTTP_TIMEOUT,
                HTTP_MAX_AGE,
                HTTP_IGNORED,
                HTTP_CACHE,
                HTTP_AVIF,
                HTTP_CORS,
                HTTP_ACCESS_LOG))
        .toList();
  }

  /** The setting with a key. */
  public static Optional<Setting> named(String key) {
    return all().stream().filter(setting -> setting.key.equals(key)).findFirst();
  }

  /** Says that there is no setting with a key, and which is most like it. */
  public static String unknown(String key) {
    List<String> keys = all().stream().map(Setting::key).toList();
    return "there is no setting '%s'; the nearest is %s"
        .formatted(key, Spelling.nearest(key, keys).orElseThrow());
  }

  /** What is wrong with a value, if anything is. */
  public Optional<String> fault(String value) {
    return value.matches(form.pattern)
        ? Optional.empty()
        : Optional.of("the setting %s takes %s, not '%s'".formatted(key, form.words, value));
  }

  /** The values that a setting takes. */
  public enum Form {
    POSITIVE("(?!0+$)\\d{1,18}", "a whole number from 1 up"),
    COUNT("\\d{1,18}", "a whole number from 0 up"),
    FLAG("(?i)true|false", "true or false"),
    TEXT("(?s).*", "any text");

    private final String pattern;
    private final String words;

    Form(String pattern, String words) {
      this.pattern = pattern;
      this.words = words;
    }
  }
}
