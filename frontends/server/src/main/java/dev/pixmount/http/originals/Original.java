package dev.pixmount.http.originals;

import dev.pixmount.api.Source;
import java.util.function.Supplier;

/**
 * A picture that has been opened or fetched once, and can be read any number of times until its
 * scope is closed.
 *
 * @param fate what has become of it since, as far as can be told without the network
 */
public record Original(Source source, Version version, Supplier<Fate> fate) {
  /** A copy of our own, which nobody else can write to. */
  public Original(Source source, Version version) {
    this(source, version, () -> Fate.UNCHANGED);
  }

  /** What can happen to an original while it is open. Each is worse than the one before it. */
  public enum Fate {
    UNCHANGED,
    /** Another file has its name. What is read is still this version. */
    REPLACED,
    /** It has been written to, so what was read may be of two versions. */
    OVERWRITTEN,
    DELETED
  }
}
