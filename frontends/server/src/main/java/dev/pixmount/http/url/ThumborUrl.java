package dev.pixmount.http.url;

import dev.pixmount.api.Gravity;
import dev.pixmount.http.exchange.Problem;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a URL asks for. After the signature it has the form {@code
 * [meta/][AxB:CxD/][fit-in/][WxH/][HALIGN/][VALIGN/][smart/][filters:.../]PATH}.
 *
 * @param width in pixels, or 0 for whatever keeps the shape, or {@link #ORIGINAL}
 * @param path decoded; it is empty where the picture is posted
 */
public record ThumborUrl(
    boolean meta,
    Optional<Box> crop,
    boolean fitIn,
    int width,
    int height,
    Gravity gravity,
    Filters filters,
    String path) {
  /** A side that is given as {@code orig}. */
  static final int ORIGINAL = -1;

  private static final String CROP = "(\\d+)x(\\d+):(\\d+)x(\\d+)";
  private static final String SIZE = "(\\d*|orig)x(\\d*|orig)";
  private static final String UNSUPPORTED =
      "(adaptive-|full-|adaptive-full-)fit-in|-(\\d*|orig)x-?(\\d*|orig)|(\\d*|orig)x-(\\d*|orig)";
  private static final String ANY_PART =
      "debug|meta|trim(:.*)?|fit-in|left|center|right|top|middle|bottom|smart|stretch|filters:.*|-?[\\d.]*x-?[\\d.]*(:.*)?";

  /** Takes what follows the signature, as it was sent. */
  public static ThumborUrl parse(String text) {
    Deque<String> parts = new ArrayDeque<>();
    Stream.of(text.split("/", -1)).map(PercentEncoding::decode).forEach(parts::add);
    refuse(parts, "debug");
    boolean meta = take(parts, "meta").isPresent();
    refuse(parts, "trim(:.*)?");
    Optional<Box> crop =
        take(parts, CROP)
            .map(
                box ->
                    new Box(
                        number(box.group(1)),
                        number(box.group(2)),
                        number(box.group(3)),
                        number(box.group(4))));
    boolean fitIn = take(parts, "fit-in").isPresent();
    Optional<MatchResult> size = take(parts, SIZE);
    String across = take(parts, "left|center|right").map(MatchResult::group).orElse("");
    String down = take(parts, "top|middle|bottom").map(MatchResult::group).orElse("");
    take(parts, "smart"); // there is no detector, so the alignment counts
    refuse(parts, UNSUPPORTED);
    Filters filters =
        take(parts, "filters:(.*)").map(list -> Filters.parse(list.group(1))).orElse(Filters.NONE);
    return new ThumborUrl(
        meta,
        crop,
        fitIn,
        size.map(sides -> number(sides.group(1))).orElse(0),
        size.map(sides -> number(sides.group(2))).orElse(0),
        gravity(across, down),
        filters,
        String.join("/", parts));
  }

  /**
   * A part that is out of its place is taken for a folder, as thumbor takes it. This is the better
   * answer once that has turned out to be missing.
   */
  public Optional<Problem> misplacedPart() {
    String first = path.split("/", 2)[0];
    return path.contains("/") && first.matches(ANY_PART + "|" + UNSUPPORTED)
        ? Optional.of(
            new Problem(
                400,
                "the URL part '%s' is not valid here; the order is meta/AxB:CxD/fit-in/WxH/HALIGN/VALIGN/smart/filters:.../PATH"
                    .formatted(first)))
        : Optional.empty();
  }

  private static void refuse(Deque<String> parts, String pattern) {
    Optional<MatchResult> part = take(parts, pattern);
    if (part.isPresent()) {
      throw new Problem(400, "the URL part '" + part.get().group() + "' is not supported");
    }
  }

  /** The last part has no slash after it, so it is a file's name whatever it looks like. */
  private static Optional<MatchResult> take(Deque<String> parts, String pattern) {
    Matcher part = Pattern.compile(pattern).matcher(parts.element());
    if (parts.size() == 1 || !part.matches()) {
      return Optional.empty();
    }
    parts.remove();
    return Optional.of(part);
  }

  private static int number(String digits) {
    return digits.equals("orig")
        ? ORIGINAL
        : new BigInteger("0" + digits).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
  }

  private static Gravity gravity(String across, String down) {
    return switch (down) {
      case "top" -> side(across, Gravity.NORTH_WEST, Gravity.NORTH, Gravity.NORTH_EAST);
      case "bottom" -> side(across, Gravity.SOUTH_WEST, Gravity.SOUTH, Gravity.SOUTH_EAST);
      default -> side(across, Gravity.WEST, Gravity.CENTER, Gravity.EAST);
    };
  }

  private static Gravity side(String across, Gravity left, Gravity center, Gravity right) {
    return across.equals("left") ? left : across.equals("right") ? right : center;
  }
}
