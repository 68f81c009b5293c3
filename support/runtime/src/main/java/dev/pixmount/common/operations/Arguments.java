package dev.pixmount.common.operations;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A filter's arguments by their declared names, checked and with the defaults filled in. */
public final class Arguments {
  private final Map<String, Parameter.Value> values;
  private final Map<String, String> pictures;

  Arguments(Map<String, Parameter.Value> values, Map<String, String> pictures) {
    this.values = values;
    this.pictures = Map.copyOf(pictures);
  }

  public String text(String name) {
    return value(name).text();
  }

  public double number(String name) {
    return require(value(name).number(), name, "a number");
  }

  public int color(String name) {
    return require(value(name).argb(), name, "a colour");
  }

  /** The text by which the filter knows the picture. */
  public String picture(String name) {
    return require(pictures.get(name), name, "a picture");
  }

  private Parameter.Value value(String name) {
    return require(values.get(name), name, "declared");
  }

  private static <T> T require(@Nullable T value, String name, String what) {
    if (value == null) {
      throw new IllegalArgumentException("the argument " + name + " is not " + what);
    }
    return value;
  }
}
