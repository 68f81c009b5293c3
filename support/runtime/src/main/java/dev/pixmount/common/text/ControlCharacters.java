package dev.pixmount.common.text;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps text from a name or a file from forging a line or steering a terminal. */
public final class ControlCharacters {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069]");

  private ControlCharacters() {}

  /** Writes each as an escape. The escapes are JSON's, so they are right in its strings too. */
  public static String escape(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
  }

  /** The same, but for a message that may run over several lines, which are joined. */
  public static String oneLine(String message) {
    return escape(message.strip().replaceAll("\\s*\\R\\s*", " "));
  }
}
