package dev.pixmount.common.flags;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The arguments make no sense; nothing has been done. */
public final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongCall(@Nullable String message) {
    super(message);
  }

  /** Says what the parser found wrong, without the names of Java's types. */
  public static WrongCall of(CommandLine.ParameterException wrong) {
    return new WrongCall(
        String.valueOf(wrong.getMessage())
            .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large"));
  }
}
