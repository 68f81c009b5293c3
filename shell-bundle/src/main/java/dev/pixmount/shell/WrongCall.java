package dev.pixmount.shell;

import org.jspecify.annotations.Nullable;

/** The arguments make no sense; nothing has been done. */
final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongCall(@Nullable String message) {
    super(message);
  }
}
