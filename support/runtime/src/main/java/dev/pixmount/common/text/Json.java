package dev.pixmount.common.text;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One JSON object on one line, of strings, numbers, booleans, collections and maps. */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  public Json put(String name, @Nullable Object value) {
    members.put(name, value);
    return this;
  }

  @Override
  public String toString() {
    return write(members);
  }

  /** Any of those values as JSON. */
  public static String write(@Nullable Object value) {
    if (value == null
        || value instanceof Json
        || value instanceof Number
        || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Json::write).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(member -> write(member.getKey()) + ":" + write(member.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    return '"'
        + ControlCharacters.escape(value.toString().replace("\\", "\\\\").replace("\"", "\\\""))
        + '"';
  }
}
