package dev.pixmount.registry.providers;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options that an encoder declares, and the values that each takes. */
final class OptionRules {
  private static final String NUMBER = "-?\\d{1,9}";
  private static final Pattern RULE =
      Pattern.compile("([a-z][\\w.-]*)=([^\\s=|]+(?:\\|[^\\s=|]+)*)");
  private static final Pattern RANGE = Pattern.compile("(" + NUMBER + ")\\.\\.(" + NUMBER + ")");

  private final Map<String, String> values = new LinkedHashMap<>();

  OptionRules(List<String> rules) {
    for (String text : rules) {
      Matcher rule = RULE.matcher(text);
      if (!rule.matches()) {
        throw new IllegalArgumentException(
            "the option '" + text + "' is not like name=1..9 or name=a|b");
      }
      values.put(rule.group(1), rule.group(2));
    }
  }

  Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }

  void check(String format, WriteOptions options) throws ImageException {
    for (String name : options.names()) {
      String allowed = values.get(name);
      String value = options.get(Option.text(name)).orElseThrow();
      if (allowed == null && !name.equals(Option.QUALITY.name())) {
        String known = values.isEmpty() ? "none" : String.join(", ", values.keySet());
        throw ImageException.unsupported(format + " has no option '" + name + "'; it has " + known);
      }
      if (allowed != null && !allows(allowed, value)) {
        throw ImageException.unsupported(
            "the " + format + " option " + name + " takes " + allowed + ", not '" + value + "'");
      }
    }
  }

  private static boolean allows(String allowed, String value) {
    Matcher range = RANGE.matcher(allowed);
    if (!range.matches()) {
      return List.of(allowed.split("\\|")).contains(value);
    }
    return value.matches(NUMBER)
        && Integer.parseInt(value) >= Integer.parseInt(range.group(1))
        && Integer.parseInt(value) <= Integer.parseInt(range.group(2));
  }
}
