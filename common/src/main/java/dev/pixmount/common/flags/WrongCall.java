package dev.pixmount.common.flags;

import org.jspecify.annotations.Nullable;

/** The arguments make no sense; nothing has been done. */
public final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongCall(@Nullable String message) {
    super(message);
  }
}
