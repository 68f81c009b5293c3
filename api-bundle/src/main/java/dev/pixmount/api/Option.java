package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;

/**
 * A typed key for an encoder's option. Keys meet by name, so a caller needs no class of the format:
 * {@code options.with(Option.flag("progressive"), true)}.
 *
 * @param <T> the type of the value
 * @see Format#options()
 */
public final class Option<T> {
  /** Quality from 1 to 100. Unlike other keys, a format that does not declare it ignores it. */
  public static final Option<Integer> QUALITY = number("quality");

  private final String name;
  private final Function<String, T> parser;

  private Option(String name, Function<String, T> parser) {
    this.name = requireNonNull(name);
    this.parser = parser;
  }

  /** A key for a whole number. */
  public static Option<Integer> number(String name) {
    return new Option<>(name, Integer::valueOf);
  }

  /** A key for true or false. */
  public static Option<Boolean> flag(String name) {
    return new Option<>(name, Boolean::valueOf);
  }

  /** A key for one of several words, or for any option's value as a person would type it. */
  public static Option<String> text(String name) {
    return new Option<>(name, Function.identity());
  }

  /** The name under which a format declares the option. */
  public String name() {
    return name;
  }

  T parse(String value) {
    return parser.apply(value);
  }

  @Override
  public String toString() {
    return name;
  }
}
