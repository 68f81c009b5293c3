package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How a caller's key, such as {@code .JPG} or {@code image/jpeg; q=1}, names a format. */
final class FormatKey {
  private FormatKey() {}

  /** What to look for, in order: the key as a name or media type, and then as a file's name. */
  static List<String> readings(String key) {
    String word = key.toLowerCase(Locale.ROOT).strip();
    int parameters = word.indexOf(';');
    return List.of(
        parameters < 0 ? word : word.substring(0, parameters).strip(),
        word.substring(word.lastIndexOf('.') + 1));
  }

  static boolean names(String key, Format format) {
    return Stream.of(
            List.of(format.name()), format.aliases(), format.extensions(), format.mediaTypes())
        .anyMatch(declared -> !Collections.disjoint(declared, readings(key)));
  }
}
