package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The name of an {@link Operation} with arguments for it, such as {@code blur(3)}. It is immutable.
 * Only the registry knows whether there is such an operation, and what it takes.
 *
 * @see ReadOptions#withFilter
 */
public final class Filter {
  private static final Pattern FORM = Pattern.compile("(?s)([\\w-]+)(?:\\((.*)\\))?");

  private final String name;
  private final List<String> arguments;
  private final Map<String, Source> pictures;

  private Filter(String name, List<String> arguments, Map<String, Source> pictures) {
    this.name = name.toLowerCase(Locale.ROOT);
    this.arguments = List.copyOf(arguments);
    this.pictures = Map.copyOf(pictures);
  }

  /**
   * A filter with arguments in the declared order. A {@link Source} or an {@link Image} is a
   * picture; anything else counts as its text. An empty string stands for the default.
   */
  public static Filter of(String name, Object... arguments) {
    List<String> texts = new ArrayList<>();
    Map<String, Source> pictures = new HashMap<>();
    for (Object argument : arguments) {
      Object value = argument instanceof Image image ? Source.of(image) : argument;
      if (value instanceof Source picture) {
        String label = "<picture " + (pictures.size() + 1) + ">";
        pictures.put(label, picture);
        texts.add(label);
      } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
        texts.add(new BigDecimal(number.toString()).stripTrailingZeros().toPlainString());
      } else {
        texts.add(value.toString());
      }
    }
    return new Filter(name, texts, pictures);
  }

  /**
   * Reads {@code NAME} or {@code NAME(ARGUMENTS)}. Each comma ends an argument, and spaces around
   * one are dropped.
   *
   * @throws IllegalArgumentException if the text has another form
   */
  public static Filter parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "a filter is written NAME(ARGUMENTS), as in blur(3), not '" + text + "'");
    }
    String list = parts.group(2);
    return new Filter(
        parts.group(1),
        list == null || list.isBlank()
            ? List.of()
            : Stream.of(list.split(",", -1)).map(String::strip).toList(),
        Map.of());
  }

  /** Gives the picture that an argument names. A stream is good for one call only. */
  public Filter withPicture(String argument, Source picture) {
    Map<String, Source> changed = new HashMap<>(pictures);
    changed.put(requireNonNull(argument), picture);
    return new Filter(name, arguments, changed);
  }

  /** The operation's name, in lower case. */
  public String name() {
    return name;
  }

  /** The arguments as text. */
  public List<String> arguments() {
    return arguments;
  }

  /** The picture that an argument names, if it has been given. */
  public Optional<Source> picture(String argument) {
    return Optional.ofNullable(pictures.get(argument));
  }

  /** The form {@code NAME(ARGUMENTS)}. */
  @Override
  public String toString() {
    return name + "(" + String.join(",", arguments) + ")";
  }
}
