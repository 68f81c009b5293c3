package dev.pixmount.http.url;

import dev.pixmount.api.Filter;
import dev.pixmount.http.exchange.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One filter as a URL writes it. */
record Call(String name, List<String> arguments) {
  /** An argument, which may have commas if it is in single quotes, and the comma that ends it. */
  private static final Pattern ARGUMENT =
      Pattern.compile("\\G(?:\\s*+'(.+?)'\\s*+|([^,]*+)),", Pattern.DOTALL);

  /** Splits what follows {@code filters:}. A colon ends a filter only after a parenthesis. */
  static List<String> split(String text) {
    return List.of(text.split("(?<=\\)):", -1));
  }

  static Call parse(String text) {
    String name = text.split("\\(", 2)[0];
    if (!name.matches("[\\w-]+") || !text.endsWith(")")) {
      throw new Problem(400, "the filter '%s' must be written as NAME(...)".formatted(text));
    }
    String inside = text.substring(name.length() + 1, text.length() - 1);
    List<String> arguments = new ArrayList<>();
    Matcher next = ARGUMENT.matcher(inside.isBlank() ? "" : inside + ",");
    while (next.find()) {
      arguments.add(next.group(1) != null ? next.group(1) : next.group(2).strip());
    }
    return new Call(name.toLowerCase(Locale.ROOT), List.copyOf(arguments));
  }

  /** The arguments, with commas between them. */
  String text() {
    return String.join(",", arguments);
  }

  /** Matches the {@link #text()}, or else says what the filter takes. */
  Matcher match(String pattern, String takes) {
    Matcher given = Pattern.compile(pattern).matcher(text());
    if (!given.matches()) {
      throw refusal(takes);
    }
    return given;
  }

  Problem refusal(String takes) {
    return new Problem(400, "the filter %s takes %s, not '%s'".formatted(name, takes, text()));
  }

  Filter unchanged() {
    return Filter.of(name, arguments.toArray());
  }
}
