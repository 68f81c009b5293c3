package dev.pixmount.http.url;

import dev.pixmount.common.text.ColorName;
import dev.pixmount.http.exchange.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A URL's filters. Of one that is given twice, the last counts. */
public record Filters(
    Optional<String> format,
    OptionalInt quality,
    OptionalInt background,
    boolean noUpscale,
    int page) {
  static final Filters NONE =
      new Filters(Optional.empty(), OptionalInt.empty(), OptionalInt.empty(), false, 1);

  /** Results have no metadata, so the last two are always in force. */
  private static final List<String> KNOWN =
      List.of(
          "format", "quality", "background_color", "no_upscale", "page", "strip_exif", "strip_icc");

  private static final Pattern CALL = Pattern.compile("(\\w+)\\(([^()]*)\\)");

  /** Takes what follows {@code filters:}. */
  static Filters parse(String text) {
    Filters filters = NONE;
    for (String call : text.split(":", -1)) {
      String name = call.split("\\(", 2)[0];
      if (!KNOWN.contains(name)) {
        throw new Problem(
            400,
            "the filter '%s' is not supported; these are: %s"
                .formatted(name, String.join(", ", KNOWN)));
      }
      Matcher parts = CALL.matcher(call);
      if (!parts.matches()) {
        throw new Problem(400, "the filter '%s' must be written as %s(...)".formatted(call, name));
      }
      filters = filters.with(name, parts.group(2).strip());
    }
    return filters;
  }

  private Filters with(String name, String value) {
    switch (name) {
      case "format" -> {
        require(value.matches("[\\w.+-]+"), name, "a format's name", value);
        return new Filters(Optional.of(value), quality, background, noUpscale, page);
      }
      case "quality" -> {
        require(value.matches("0*(\\d\\d?|100)"), name, "0 to 100", value);
        return new Filters(
            format,
            OptionalInt.of(Math.max(1, Integer.parseInt(value))),
            background,
            noUpscale,
            page);
      }
      case "background_color" -> {
        OptionalInt color = ColorName.parse(value);
        require(color.isPresent(), name, "a basic colour's name, or digits as in ffcc00", value);
        return new Filters(format, quality, color, noUpscale, page);
      }
      case "page" -> {
        require(value.matches("0*[1-9]\\d{0,8}"), name, "a page's number, from 1", value);
        return new Filters(format, quality, background, noUpscale, Integer.parseInt(value));
      }
      default -> {
        require(value.isEmpty(), name, "no argument", value);
        return new Filters(
            format, quality, background, noUpscale || name.equals("no_upscale"), page);
      }
    }
  }

  private static void require(boolean holds, String name, String takes, String value) {
    if (!holds) {
      throw new Problem(400, "the filter %s takes %s, not '%s'".formatted(name, takes, value));
    }
  }
}
