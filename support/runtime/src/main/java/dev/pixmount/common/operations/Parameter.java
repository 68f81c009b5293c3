package dev.pixmount.common.operations;

import dev.pixmount.common.text.ColorName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One declared argument of an operation, such as {@code sigma=0.0..150.0 default 0}. */
final class Parameter {
  private static final int MAX_TEXT = 256;
  private static final String PICTURE = "<picture>";
  private static final String BOUND = "(-?\\d{1,15}(\\.\\d{1,15})?)";
  private static final Pattern FORM = Pattern.compile("([a-z][\\w-]*)=(\\S+)(?: default (\\S+))?");
  private static final Pattern RANGE = Pattern.compile(BOUND + "\\.\\." + BOUND + "([a-z]*|%)");
  private static final Pattern WORD = Pattern.compile("-?[a-z0-9][a-z0-9_-]*");

  private final String name;
  private final String values;
  private final @Nullable String usual;
  private final List<Function<String, Optional<Value>>> readers = new ArrayList<>();

  /** Throws {@link IllegalArgumentException}, with the reason, if the declaration is invalid. */
  Parameter(String declared) {
    Matcher parts = FORM.matcher(declared);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "the argument '" + declared + "' is not NAME=VALUES or NAME=VALUES default VALUE");
    }
    name = parts.group(1);
    values = parts.group(2);
    usual = parts.group(3);
    if (isPicture()) {
      readers.add(text -> Optional.of(new Value(text, null, null)));
    } else {
      List.of(values.split("\\|", -1)).forEach(each -> readers.add(reader(each)));
    }
    if (usual != null && (isPicture() || read(usual).isEmpty())) {
      throw new IllegalArgumentException("the argument " + name + " cannot default to " + usual);
    }
  }

  String name() {
    return name;
  }

  String values() {
    return values;
  }

  Optional<String> usual() {
    return Optional.ofNullable(usual);
  }

  boolean isPicture() {
    return values.equals(PICTURE);
  }

  /** The value by the first alternative that takes the text. */
  Optional<Value> read(String text) {
    return text.length() > MAX_TEXT && !isPicture()
        ? Optional.empty()
        : readers.stream().flatMap(reader -> reader.apply(text).stream()).findFirst();
  }

  private Function<String, Optional<Value>> reader(String alternative) {
    Matcher range = RANGE.matcher(alternative);
    if (range.matches()) {
      return numbers(range);
    } else if (alternative.equals("<color>")) {
      return Parameter::color;
    } else if (alternative.equals("<text>")) {
      return text -> Optional.of(new Value(text, null, null));
    } else if (WORD.matcher(alternative).matches()) {
      Double number = alternative.matches("-?\\d+") ? Double.valueOf(alternative) : null;
      return text ->
          Optional.of(new Value(alternative, number, null))
              .filter(word -> text.toLowerCase(Locale.ROOT).equals(alternative));
    }
    throw new IllegalArgumentException(
        "'%s' is no range, word, <color> or <text>, in the argument %s"
            .formatted(alternative, name));
  }

  private Function<String, Optional<Value>> numbers(Matcher range) {
    double least = Double.parseDouble(range.group(1));
    double most = Double.parseDouble(range.group(3));
    if (least > most) {
      throw new IllegalArgumentException("the range of the argument " + name + " is empty");
    }
    boolean whole = range.group(2) == null && range.group(4) == null;
    Pattern form =
        Pattern.compile(
            (whole ? "([-+]?\\d+)" : "([-+]?(?:\\d+\\.?\\d*|\\.\\d+))") + range.group(5));
    return text ->
        Optional.of(form.matcher(text))
            .filter(Matcher::matches)
            .map(found -> Double.valueOf(found.group(1)))
            .filter(number -> number >= least && number <= most)
            .map(number -> new Value(text, number, null));
  }

  private static Optional<Value> color(String text) {
    if (text.equalsIgnoreCase("transparent")) {
      return Optional.of(new Value(text, null, 0));
    }
    if (text.matches("#?\\p{XDigit}{8}")) {
      int rgba = Integer.parseUnsignedInt(text.replace("#", ""), 16);
      return Optional.of(new Value(text, null, Integer.rotateRight(rgba, 8)));
    }
    OptionalInt rgb = ColorName.parse(text);
    return rgb.isPresent()
        ? Optional.of(new Value(text, null, 0xff000000 | rgb.getAsInt()))
        : Optional.empty();
  }

  /** An argument, with what it means if it is a number or a colour. */
  record Value(String text, @Nullable Double number, @Nullable Integer argb) {}
}
