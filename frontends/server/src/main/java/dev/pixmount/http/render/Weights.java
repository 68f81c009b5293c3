package dev.pixmount.http.render;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The media ranges of an {@code Accept} header with their weights, as in RFC 9110, 12.5.1. */
record Weights(Map<String, Double> ranges) {
  /** Some clients leave out the zero before the point. */
  private static final Pattern WEIGHT = Pattern.compile(";q=(\\d+\\.?\\d*|\\.\\d+)(;|$)");

  static Weights of(String header) {
    Map<String, Double> ranges = new HashMap<>();
    String plain = header.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\s", "");
    for (String range : (plain.isEmpty() ? "*/*" : plain).split(",", -1)) {
      Matcher weight = WEIGHT.matcher(range);
      ranges.merge(
          range.split(";", 2)[0],
          weight.find() ? Math.min(1, Double.parseDouble(weight.group(1))) : 1,
          Math::max);
    }
    return new Weights(ranges);
  }

  boolean names(String type) {
    return ranges.containsKey(type);
  }

  /** The weight of the most specific range that has this type of picture, or else 0. */
  double weight(String type) {
    return ranges.getOrDefault(
        type, ranges.getOrDefault("image/*", ranges.getOrDefault("*/*", 0.0)));
  }
}
