package dev.pixmount.http.url;

import dev.pixmount.api.Filter;
import dev.pixmount.common.text.ColorName;
import dev.pixmount.http.exchange.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A URL's filters. Some are settings, whose place in the list does not matter, and of which the
 * last counts. The others are steps, which run in order. It does not change once it is made.
 */
public final class Filters {
  /** The filters that are no operations. Results have no metadata, so two do nothing. */
  public static final List<String> OWN =
      List.of(
          "autojpg",
          "background_color",
          "cover",
          "focal",
          "format",
          "max_age",
          "max_bytes",
          "no_upscale",
          "page",
          "proportion",
          "quality",
          "stretch",
          "strip_exif",
          "strip_icc",
          "upscale");

  private static final int MAX_STEPS = 16;

  private final List<Box> focal = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final List<String> switches = new ArrayList<>();
  private Optional<String> format = Optional.empty();
  private OptionalInt quality = OptionalInt.empty();
  private OptionalInt maxBytes = OptionalInt.empty();
  private OptionalInt maxAge = OptionalInt.empty();
  private OptionalInt background = OptionalInt.empty();
  private boolean autoJpg;
  private int page = 1;

  /** Reads each filter's text, and leaves out those that have one of some names. */
  Filters(List<String> texts, Set<String> ignored) {
    for (String text : texts) {
      Call call = Call.parse(text);
      if (ignored.contains(call.name())) {
        skipped.add(call.name());
      } else {
        add(call);
      }
      if (steps.size() > MAX_STEPS) {
        throw new Problem(
            400, "a URL may have at most " + MAX_STEPS + " filters that change the picture");
      }
    }
  }

  public Optional<String> format() {
    return format;
  }

  public OptionalInt quality() {
    return quality;
  }

  public OptionalInt maxBytes() {
    return maxBytes;
  }

  public OptionalInt maxAge() {
    return maxAge;
  }

  public boolean autoJpg() {
    return autoJpg;
  }

  public boolean firstFrameOnly() {
    return switches.contains("cover");
  }

  public int page() {
    return page;
  }

  /** The names of the filters that were left out. */
  public List<String> skipped() {
    return List.copyOf(skipped);
  }

  boolean noUpscale() {
    return switches.contains("no_upscale");
  }

  boolean stretches() {
    return switches.contains("stretch");
  }

  /** The colour that the picture is laid on after the steps. */
  OptionalInt background() {
    return background;
  }

  List<Box> focal() {
    return List.copyOf(focal);
  }

  /** The first steps, as long as they only resize. One resize does them all, with no operation. */
  List<Step> resizes() {
    return steps.stream().takeWhile(Step::onlyResizes).toList();
  }

  /** The steps after those. */
  List<Step> steps() {
    return steps.stream().dropWhile(Step::onlyResizes).toList();
  }

  private void add(Call call) {
    switch (call.name()) {
      case "format" -> format = Optional.of(call.match("[\\w.+-]+", "a format's name").group());
      case "quality" ->
          quality = OptionalInt.of(Math.max(1, number(call, "0*(\\d\\d?|100)", "0 to 100")));
      case "max_bytes" -> maxBytes = OptionalInt.of(number(call, "\\d+", "a number of bytes"));
      case "max_age" -> maxAge = OptionalInt.of(number(call, "\\d+", "a number of seconds"));
      case "page" -> page = number(call, "0*[1-9]\\d{0,8}", "a page's number, from 1");
      case "autojpg" -> {
        String flag = call.match(Dialect.BOOLEAN + "?", "true, false or no argument").group();
        autoJpg = flag.isEmpty() || Dialect.isTrue(flag);
      }
      case "focal" -> addFocal(call);
      case "background_color" -> addBackground(call);
      case "proportion" -> {
        String factor = call.match("0*(0\\.?|\\.\\d+|1(\\.0*)?)", "0.0 to 1.0").group();
        steps.add(Step.proportion(Double.parseDouble(factor)));
      }
      case "upscale" -> {
        call.match("", "no argument");
        steps.add(Step.upscale());
      }
      case "cover", "no_upscale", "strip_exif", "strip_icc" -> {
        call.match("", "no argument");
        switches.add(call.name());
      }
      default -> {
        if (call.name().equals("stretch") && call.arguments().isEmpty()) {
          switches.add(call.name());
        } else {
          addOperation(call);
        }
      }
    }
  }

  /** Editors send boxes with negative or fractional edges, and thumbor passes over those. */
  private void addFocal(Call call) {
    call.match(Box.FORM.replace("\\d+", "-?[\\d.]+"), "a box such as 10x20:110x70");
    Matcher edges = Pattern.compile(Box.FORM).matcher(call.text());
    if (edges.lookingAt()) {
      focal.add(Box.of(edges));
    }
  }

  /** After one colour the picture is opaque, so a second changes nothing. */
  private void addBackground(Call call) {
    OptionalInt color = ColorName.parse(call.text());
    if (color.isEmpty() && !call.text().equalsIgnoreCase("transparent")) {
      throw call.refusal("a CSS colour's name, or digits as in ffcc00");
    }
    background = background.isPresent() ? background : color;
  }

  /** A read flattens last, so a background that comes before an operation becomes a step. */
  private void addOperation(Call call) {
    background.ifPresent(
        color -> steps.add(Step.of(Filter.of("fill", 0, 0, "%06x".formatted(color), true))));
    background = OptionalInt.empty();
    steps.add(Dialect.step(call));
  }

  private static int number(Call call, String pattern, String takes) {
    return Size.number(call.match(pattern, takes).group());
  }
}
