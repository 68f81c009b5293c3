package dev.pixmount.http;

import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The settings in force, parsed. docs/server.md describes them. */
record ServerSettings(
    long inputBytes, long outputPixels, Duration timeout, long maxAge, Set<String> ignoredFilters) {
  private static final Duration MAX_GRACE = Duration.ofSeconds(5);

  static ServerSettings read(SettingSources sources) {
    return new ServerSettings(
        sources.number(Setting.HTTP_INPUT),
        sources.number(Setting.HTTP_OUTPUT),
        Duration.ofMillis(Math.min(Integer.MAX_VALUE, sources.number(Setting.HTTP_TIMEOUT))),
        sources.number(Setting.HTTP_MAX_AGE),
        Set.copyOf(
            List.of(
                sources
                    .value(Setting.HTTP_IGNORED)
                    .toLowerCase(Locale.ROOT)
                    .split("[,\\s]+", -1))));
  }

  /** How long an interrupted worker has to come back before it counts as stuck. */
  Duration grace() {
    return timeout.compareTo(MAX_GRACE) < 0 ? timeout : MAX_GRACE;
  }
}
