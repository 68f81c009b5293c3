package dev.pixmount.common.operations;

import dev.pixmount.api.Filter;
import dev.pixmount.api.ImageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The arguments that an operation declares, and its examples of them. */
public final class Parameters {
  private static final int MAX_QUOTED = 60;

  private final String operation;
  private final List<String> declared;
  private final List<Parameter> all;
  private final List<Filter> examples;

  /** Throws {@link IllegalArgumentException}, with the reason, if a declaration is invalid. */
  public Parameters(String operation, List<String> declared, List<String> examples) {
    this.operation = operation;
    this.declared = declared;
    all = declared.stream().map(Parameter::new).toList();
    if (all.stream().map(Parameter::name).distinct().count() < all.size()) {
      throw new IllegalArgumentException("two arguments of " + operation + " share a name");
    }
    for (int i = 1; i < all.size(); i++) {
      if (all.get(i - 1).usual().isPresent() && all.get(i).usual().isEmpty()) {
        throw new IllegalArgumentException(
            "the argument " + all.get(i).name() + " needs a default, as the one before it has");
      }
    }
    this.examples =
        (examples.isEmpty() ? List.of("") : examples)
            .stream().map(list -> Filter.parse(operation + "(" + list + ")")).toList();
    for (Filter example : this.examples) {
      try {
        check(example);
      } catch (ImageException bad) {
        throw new IllegalArgumentException("it needs valid examples: " + bad.getMessage());
      }
    }
  }

  public List<String> declared() {
    return declared;
  }

  /** At least one valid filter. Their pictures are only named. */
  public List<Filter> examples() {
    return examples;
  }

  /** Those of a filter's arguments that name pictures. */
  public List<String> pictures(Filter filter) {
    return IntStream.range(0, Math.min(all.size(), filter.arguments().size()))
        .filter(i -> all.get(i).isPicture())
        .mapToObj(filter.arguments()::get)
        .distinct()
        .toList();
  }

  /** Reads a filter's arguments, or says what is wrong with them and what is taken. */
  public Arguments check(Filter filter) throws ImageException {
    List<String> given = filter.arguments();
    if (given.size() > all.size()) {
      throw refusal("too many arguments for " + operation);
    }
    Map<String, Parameter.Value> values = new HashMap<>();
    Map<String, String> pictures = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Parameter parameter = all.get(i);
      String text =
          (i < given.size() && !given.get(i).isEmpty()
                  ? Optional.of(given.get(i))
                  : parameter.usual())
              .orElseThrow(() -> refusal(operation + " needs its argument " + parameter.name()));
      values.put(parameter.name(), parameter.read(text).orElseThrow(() -> bad(parameter, text)));
      if (parameter.isPicture()) {
        pictures.put(parameter.name(), text);
      }
    }
    return new Arguments(values, pictures);
  }

  private ImageException bad(Parameter parameter, String text) {
    return refusal(
        "the argument %s of %s takes %s, not '%s'"
            .formatted(
                parameter.name(),
                operation,
                parameter.values(),
                text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text));
  }

  private ImageException refusal(String cause) {
    return ImageException.unsupported(
        cause + "; its form is " + operation + "(" + String.join(", ", declared) + ")");
  }
}
