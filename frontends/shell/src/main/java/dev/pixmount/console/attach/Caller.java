package dev.pixmount.console.attach;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Where {@code pixmount attach} was called.
 *
 * @param terminalType the value of {@code TERM}, or an empty string for piped commands
 */
public record Caller(String terminalType, Path folder) {
  static Optional<Caller> parse(String text) {
    String[] parts = text.split("\n", 2);
    return parts.length == 2
        ? Optional.of(new Caller(parts[0], Path.of(parts[1])))
        : Optional.empty();
  }

  public boolean hasTerminal() {
    return !terminalType.isEmpty();
  }

  String asText() {
    return terminalType + "\n" + folder;
  }
}
