package dev.pixmount.registry.providers;

import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings in force. A value comes from Config Admin, else a framework property. */
public record Settings(Map<Limit, Long> limits, Duration drainTimeout, Duration updateWait) {
  /**
   * Reads the settings.
   *
   * @param values gives a key's value, or null
   * @param complaints hears of each value that is not a fitting number; its default holds
   */
  public static Settings read(
      Function<String, @Nullable Object> values, Consumer<String> complaints) {
    var numbers = new Numbers(values, complaints);
    Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      limits.put(limit, numbers.get("limit." + limit.key(), 1, limit.defaultValue()));
    }
    return new Settings(
        limits, numbers.millis("swap.drain-ms", 30_000), numbers.millis("swap.wait-ms", 5_000));
  }

  /** A limit's value for a call with these options. */
  public long limit(Limit limit, ReadOptions options) {
    Long own = options.limits().get(limit);
    return own != null ? own : limits.getOrDefault(limit, limit.defaultValue());
  }

  private record Numbers(Function<String, @Nullable Object> values, Consumer<String> complaints) {
    Duration millis(String key, long otherwise) {
      return Duration.ofMillis(Math.min(Integer.MAX_VALUE, get(key, 0, otherwise)));
    }

    long get(String key, long min, long otherwise) {
      Object value = values.apply(key);
      if (value == null) {
        return otherwise;
      }
      String text = value.toString().strip();
      if (text.matches("\\d{1,18}") && Long.parseLong(text) >= min) {
        return Long.parseLong(text);
      }
      complaints.accept(
          "the setting %s must be a whole number from %s up, not '%s'; using %s"
              .formatted(key, min, text, otherwise));
      return otherwise;
    }
  }
}
