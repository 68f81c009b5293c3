package dev.pixmount.http.originals;

import dev.pixmount.api.Source;
import java.util.function.BooleanSupplier;

/**
 * A picture that has been opened or fetched once, and can be read any number of times until its
 * scope is closed.
 *
 * @param intact whether all that has been read so far was of this version
 */
public record Original(Source source, Version version, BooleanSupplier intact) {
  /** A copy of our own, which nobody else can write to. */
  public Original(Source source, Version version) {
    this(source, version, () -> true);
  }
}
