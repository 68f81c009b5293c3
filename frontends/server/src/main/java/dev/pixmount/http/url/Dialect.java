package dev.pixmount.http.url;

import dev.pixmount.api.Filter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns thumbor's arguments into those of the operation with the same name, where the two differ.
 * Everything else is passed on as it is, and the registry checks it.
 */
final class Dialect {
  static final String BOOLEAN = "((?i:true|false)|1|0)";

  private static final String WHOLE = "-?\\d+";
  private static final int MAX_BLUR_RADIUS = 150;
  private static final int MAX_BLUR_SIGMA = 10_000;
  private static final BigInteger ALL = BigInteger.valueOf(100);
  private static final BigInteger CIRCLE = BigInteger.valueOf(360);

  /** What follows a watermark's picture. It shows where a name with commas ends. */
  private static final Pattern PLACEMENT =
      Pattern.compile("((-?\\d+p?|center|repeat),){2}\\d+(,(-?\\d+|none)){0,2}");

  private Dialect() {}

  static Step step(Call call) {
    int count = call.arguments().size();
    return switch (call.name()) {
      case "fill" -> count < 3 ? fill(call) : sized(call, Size::or);
      case "stretch" -> sized(call, Size::orShapeOf);
      case "rotate" -> rotate(call);
      case "round_corner" -> Step.of(count < 4 ? call.unchanged() : roundCorner(call));
      case "blur" -> Step.of(blur(call));
      case "sharpen" -> Step.of(sharpen(call));
      case "brightness", "rgb" -> Step.of(percentages(call));
      case "watermark" -> Step.of(watermark(call));
      default -> Step.of(call.unchanged());
    };
  }

  static boolean isTrue(String flag) {
    return flag.equals("1") || flag.equalsIgnoreCase("true");
  }

  /** The canvas is the URL's box. */
  private static Step fill(Call call) {
    Matcher given =
        call.match("([^,]+)(?:," + BOOLEAN + ")?", "a colour, and perhaps true or false");
    boolean flattens = isTrue(Objects.toString(given.group(2)));
    return new Step(
        Filter.of("fill", 0, 0, given.group(1), flattens), (size, box) -> box.or(size), true);
  }

  /** An operation in its own form, which starts with a size. */
  private static Step sized(Call call, BinaryOperator<Size> completion) {
    Matcher sides = Pattern.compile("(\\d+),(\\d+)(,.*)?").matcher(call.text());
    if (!sides.matches()) {
      return Step.of(call.unchanged());
    }
    var asked = new Size(Size.number(sides.group(1)), Size.number(sides.group(2)));
    return new Step(call.unchanged(), (size, box) -> completion.apply(asked, size), false);
  }

  private static Step rotate(Call call) {
    if (!call.text().matches(WHOLE)) {
      return Step.of(call.unchanged());
    }
    int degrees = new BigInteger(call.text()).mod(CIRCLE).intValue();
    return new Step(
        degrees % 90 == 0 ? Filter.of("rotate", degrees) : call.unchanged(),
        (size, box) -> degrees % 180 == 90 ? size.turned() : size,
        false);
  }

  private static Filter roundCorner(Call call) {
    String level = ",0*(1?\\d?\\d|2[0-4]\\d|25[0-5])";
    Matcher given =
        call.match(
            "(\\d+)(?:\\|(\\d+))?" + level.repeat(3) + "(?:," + BOOLEAN + ")?",
            "a radius or two with | between them, three levels from 0 to 255, and perhaps true or false");
    int across = Size.number(given.group(1));
    int down = given.group(2) == null ? across : Size.number(given.group(2));
    String color =
        isTrue(Objects.toString(given.group(6)))
            ? "transparent"
            : "%02x%02x%02x"
                .formatted(
                    Size.number(given.group(3)),
                    Size.number(given.group(4)),
                    Size.number(given.group(5)));
    return Filter.of("round_corner", down == 0 ? 0 : across, color, down);
  }

  /** Thumbor lowers a large radius, after it has taken that for a missing sigma. */
  private static Filter blur(Call call) {
    Matcher given =
        Pattern.compile("(\\d+)(?:\\.\\d*)?(?:,0*\\.?0*|,([^,]+))?").matcher(call.text());
    int radius = given.matches() ? Size.number(given.group(1)) : 0;
    if (radius <= MAX_BLUR_RADIUS) {
      return call.unchanged();
    }
    Object sigma = given.group(2) != null ? given.group(2) : Math.min(radius, MAX_BLUR_SIGMA);
    return Filter.of("blur", MAX_BLUR_RADIUS, sigma);
  }

  private static Filter sharpen(Call call) {
    List<String> given = call.arguments();
    return given.size() == 3 && given.get(2).matches(BOOLEAN)
        ? Filter.of("sharpen", given.get(0), given.get(1), isTrue(given.get(2)))
        : call.unchanged();
  }

  /** Adding more than all of a channel gives the same picture as adding all of it. */
  private static Filter percentages(Call call) {
    return Filter.of(
        call.name(),
        call.arguments().stream()
            .map(
                each ->
                    each.matches(WHOLE)
                        ? new BigInteger(each).min(ALL).max(ALL.negate()).toString()
                        : each)
            .toArray());
  }

  private static Filter watermark(Call call) {
    List<String> given = call.arguments();
    for (int end = Math.max(1, given.size() - 5); end <= given.size() - 3; end++) {
      List<String> placement = given.subList(end, given.size());
      if (PLACEMENT.matcher(String.join(",", placement)).matches()) {
        List<String> arguments = new ArrayList<>(placement);
        arguments.add(0, String.join(",", given.subList(0, end)));
        return Filter.of("watermark", arguments.toArray());
      }
    }
    return call.unchanged();
  }
}
