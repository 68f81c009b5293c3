package dev.pixmount.http.url;

import static java.util.Objects.requireNonNullElse;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Gravity;
import dev.pixmount.http.exchange.Problem;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a URL asks for. After the signature it has the form {@code
 * [meta/][trim/][AxB:CxD/][fit-in/][WxH/][HALIGN/][VALIGN/][smart/][filters:.../]PATH}.
 *
 * @param size each side in pixels, or 0 for whatever keeps the shape, or {@link #ORIGINAL}
 * @param flip what the minus signs of the size ask for
 * @param path decoded; it is empty where the picture is posted
 */
public record ThumborUrl(
    boolean meta,
    Optional<Filter> trim,
    Optional<Box> crop,
    Optional<FitIn> fitIn,
    Size size,
    Optional<Filter> flip,
    Gravity gravity,
    boolean smart,
    Filters filters,
    String path) {
  /** The operation that chooses what {@code smart} keeps, if it is installed. */
  public static final Filter SMART = Filter.of("smart");

  /** A side that is given as {@code orig}. */
  static final int ORIGINAL = -1;

  private static final String TRIM = "trim(?::(top-left|bottom-right))?(?::(\\d+))?";
  private static final String FIT_IN = "(adaptive-)?(full-)?fit-in";
  private static final String SIZE = "(-?)(\\d*|orig)x(-?)(\\d*|orig)";
  private static final String FILTERS = "filters:";
  private static final String ANY_PART =
      "debug|meta|trim(:.*)?|(adaptive-|full-){0,2}fit-in|left|center|right|top|middle|bottom|smart|stretch|filters:.*|-?([\\d.]*|orig)x-?([\\d.]*|orig)(:.*)?";

  /** No two colours are further apart than this, so a larger tolerance trims the same. */
  private static final int MAX_TOLERANCE = 510;

  /**
   * Takes what follows the signature, as it was sent.
   *
   * @param ignored the names of filters to leave out, in lower case
   */
  public static ThumborUrl parse(String text, Set<String> ignored) {
    Deque<String> parts = new ArrayDeque<>();
    Stream.of(text.split("/", -1)).map(PercentEncoding::decode).forEach(parts::add);
    if (take(parts, "debug").isPresent()) {
      throw new Problem(400, "the URL part 'debug' is not supported");
    }
    boolean meta = take(parts, "meta").isPresent();
    Optional<Filter> trim = take(parts, TRIM).map(ThumborUrl::trimOf);
    Optional<Box> crop = take(parts, Box.FORM).map(Box::of);
    Optional<FitIn> fitIn =
        take(parts, FIT_IN).map(kind -> new FitIn(kind.group(1) != null, kind.group(2) != null));
    Optional<MatchResult> size = take(parts, SIZE);
    String across = take(parts, "left|center|right").map(MatchResult::group).orElse("");
    String down = take(parts, "top|middle|bottom").map(MatchResult::group).orElse("");
    boolean smart = take(parts, "smart").isPresent();
    var filters = new Filters(takeFilters(parts), ignored);
    return new ThumborUrl(
        meta,
        trim,
        crop,
        fitIn,
        size.map(sides -> new Size(length(sides.group(2)), length(sides.group(4))))
            .orElse(new Size(0, 0)),
        size.flatMap(ThumborUrl::flipOf),
        gravity(across, down),
        smart,
        filters,
        String.join("/", parts));
  }

  /** The operations that the URL needs, in order. A size that depends on the picture is made up. */
  public List<Filter> operations() {
    return Stream.of(trim.stream(), flip.stream(), filters.steps().stream().map(Step::operation))
        .flatMap(some -> some)
        .toList();
  }

  /** The least size to which any picture is resized. */
  public Size leastSize() {
    return fitIn.isPresent() || filters.noUpscale() ? new Size(1, 1) : size.or(new Size(1, 1));
  }

  /**
   * A part that is out of its place is taken for a folder, as thumbor takes it. This is the better
   * answer once that has turned out to be missing.
   */
  public Optional<Problem> misplacedPart() {
    String first = path.split("/", 2)[0];
    return path.contains("/") && first.matches(ANY_PART)
        ? Optional.of(
            new Problem(
                400,
                "the URL part '%s' is not valid here; the order is meta/trim/AxB:CxD/fit-in/WxH/HALIGN/VALIGN/smart/filters:.../PATH"
                    .formatted(first)))
        : Optional.empty();
  }

  /**
   * A watermark's name may have slashes, so the list goes on to a part that ends with a
   * parenthesis. That is the first that closes all of them, or else the first of any.
   */
  private static List<String> takeFilters(Deque<String> parts) {
    if (parts.size() == 1 || !parts.element().startsWith(FILTERS)) {
      return List.of();
    }
    List<String> all = List.copyOf(parts);
    int count = 0;
    long open = 0;
    for (int i = 0; i < all.size() - 1; i++) {
      String part = all.get(i);
      open += part.chars().map(each -> each == '(' ? 1 : each == ')' ? -1 : 0).sum();
      if (part.endsWith(")") && (count == 0 || open <= 0)) {
        count = i + 1;
      }
      if (open <= 0 && (count > 0 || i == 0)) {
        break;
      }
    }
    List<String> taken = all.subList(0, Math.max(1, count));
    taken.forEach(part -> parts.remove());
    return Call.split(String.join("/", taken).substring(FILTERS.length()));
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

  private static int length(String side) {
    return side.equals("orig") ? ORIGINAL : Size.number(side);
  }

  /** Thumbor takes a number without a corner for the name of a corner other than top-left. */
  private static Filter trimOf(MatchResult part) {
    if (part.group(1) == null && part.group(2) != null) {
      return Filter.of("trim", 0, "bottom-right");
    }
    return Filter.of(
        "trim",
        Math.min(MAX_TOLERANCE, Size.number(requireNonNullElse(part.group(2), ""))),
        requireNonNullElse(part.group(1), "top-left"));
  }

  private static Optional<Filter> flipOf(MatchResult size) {
    boolean across = !size.group(1).isEmpty();
    boolean down = !size.group(3).isEmpty();
    return across || down
        ? Optional.of(Filter.of("flip", !down ? "horizontal" : across ? "both" : "vertical"))
        : Optional.empty();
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
