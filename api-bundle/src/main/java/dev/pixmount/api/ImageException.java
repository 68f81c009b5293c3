package dev.pixmount.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A picture could not be read or written. The message names the cause, for a person to read. */
public final class ImageException extends IOException {
  private static final long serialVersionUID = 1;

  /** What went wrong, for a program to act on. */
  public enum Kind {
    /** No provider is there for the content or the key. */
    UNKNOWN_FORMAT,
    /** The format is known, but this feature or option is not; or a filter cannot be used. */
    UNSUPPORTED,
    /** The file breaks its format's rules. */
    MALFORMED,
    /** The file ends before the picture does. */
    TRUNCATED,
    /** The file is over a {@link Limit}, or could never fit in the memory there is. */
    OVER_LIMIT,
    /** The provider crashed, or was taken away during the call. The file may be fine. */
    PROVIDER_FAILED,
    /** There was no memory for the call in time. The file may be fine, so try again later. */
    BUSY
  }

  private final Kind kind;
  private final @Nullable String apparentType;

  /** A failure of any kind. */
  public ImageException(Kind kind, String message) {
    this(kind, message, null);
  }

  private ImageException(Kind kind, String message, @Nullable String apparentType) {
    super(requireNonNull(message));
    this.kind = requireNonNull(kind);
    this.apparentType = apparentType;
  }

  /** No provider reads a file that seems to be of the given media type. */
  public static ImageException unknownFormat(String message, String apparentType) {
    return new ImageException(Kind.UNKNOWN_FORMAT, message, requireNonNull(apparentType));
  }

  /** The file uses a feature that this provider lacks. */
  public static ImageException unsupported(String message) {
    return new ImageException(Kind.UNSUPPORTED, message);
  }

  /** The file breaks its format's rules. */
  public static ImageException malformed(String message) {
    return new ImageException(Kind.MALFORMED, message);
  }

  /** The file ends early. The message becomes {@code "truncated: "} and the detail. */
  public static ImageException truncated(String detail) {
    return new ImageException(Kind.TRUNCATED, "truncated: " + detail);
  }

  /** What went wrong. */
  public Kind kind() {
    return kind;
  }

  /** The media type that a file of unknown format seems to have, such as {@code image/heic}. */
  public Optional<String> apparentType() {
    return Optional.ofNullable(apparentType);
  }
}
