package dev.pixmount.http;

import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings in force, parsed. docs/commands.md describes them. */
record ServerSettings(
    long inputBytes,
    long outputPixels,
    Duration timeout,
    long maxAge,
    Set<String> ignoredFilters,
    long cacheBytes,
    boolean autoAvif,
    Cors cors,
    boolean accessLog) {
  private static final Duration MAX_GRACE = Duration.ofSeconds(5);

  static ServerSettings read(SettingSources sources) {
    return new ServerSettings(
        sources.number(Setting.HTTP_INPUT),
        sources.number(Setting.HTTP_OUTPUT),
        Duration.ofMillis(Math.min(Integer.MAX_VALUE, sources.number(Setting.HTTP_TIMEOUT))),
        sources.number(Setting.HTTP_MAX_AGE),
        words(sources, Setting.HTTP_IGNORED),
        sources.number(Setting.HTTP_CACHE),
        Boolean.parseBoolean(sources.value(Setting.HTTP_AVIF)),
        new Cors(words(sources, Setting.HTTP_CORS)),
        Boolean.parseBoolean(sources.value(Setting.HTTP_ACCESS_LOG)));
  }

  /** An origin is often written with a slash at its end, which browsers do not send. */
  private static Set<String> words(SettingSources sources, Setting setting) {
    return Stream.of(sources.value(setting).toLowerCase(Locale.ROOT).split("/?([,\\s]+|$)", -1))
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** How long an interrupted worker has to come back before it counts as stuck. */
  Duration grace() {
    return timeout.compareTo(MAX_GRACE) < 0 ? timeout : MAX_GRACE;
  }
}
