package dev.pixmount.isolation.wire;

import dev.pixmount.api.ImageException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it crosses the link. It arrives as one that the registry takes in the same way,
 * with the same words, trace and causes.
 */
public final class Failure {
  private static final int MAX_CAUSES = 8;
  private static final int MAX_FRAMES = 64;
  private static final int MAX_TEXT = 1 << 13;

  private final Throwable thrown;

  private Failure(Throwable thrown) {
    this.thrown = thrown;
  }

  public static void put(Link link, Throwable thrown) {
    Sort sort = Sort.of(thrown);
    link.put(sort);
    if (thrown instanceof ImageException known) {
      link.put(known.kind());
    }
    link.put(cut(Objects.requireNonNullElse(thrown.getMessage(), "no cause was given")));
    Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .forEach(each -> putTrace(link.put(true), each));
    link.put(false);
  }

  private static void putTrace(Link link, Throwable thrown) {
    StackTraceElement[] trace = thrown.getStackTrace();
    int length = Math.min(MAX_FRAMES, trace.length);
    link.put(cut(thrown.toString())).put(length);
    for (int i = 0; i < length; i++) {
      link.put(trace[i].getClassName()).put(trace[i].getMethodName());
      link.put(Objects.requireNonNullElse(trace[i].getFileName(), ""));
      link.put(trace[i].getLineNumber());
    }
  }

  private static String cut(String text) {
    return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) : text;
  }

  public static Failure read(Link link) {
    Sort sort = link.oneOf(Sort.values());
    ImageException.Kind kind = sort == Sort.IMAGE ? link.oneOf(ImageException.Kind.values()) : null;
    String message = link.text();
    Copy copy = readCopy(link, MAX_CAUSES);
    if (copy == null) {
      throw new Link.Broken("a failure without a trace");
    }
    Throwable thrown =
        switch (sort) {
          case IMAGE -> new ImageException(Objects.requireNonNull(kind), message);
          case END_OF_FILE -> new EOFException(message);
          case INPUT_OUTPUT, FILE_SYSTEM -> new CopiedIo(message, copy.toString());
          case MEMORY -> new OutOfMemoryError(message);
          case CRASH -> copy;
        };
    if (sort != Sort.CRASH) {
      thrown.setStackTrace(copy.getStackTrace());
      thrown.initCause(
          sort == Sort.FILE_SYSTEM ? new FileSystemException(message) : copy.getCause());
    }
    return new Failure(thrown);
  }

  private static @Nullable Copy readCopy(Link link, int left) {
    if (link.count(Math.min(1, left)) == 0) {
      return null;
    }
    String words = link.text();
    var trace = new StackTraceElement[link.count(MAX_FRAMES)];
    for (int i = 0; i < trace.length; i++) {
      String type = link.text();
      String method = link.text();
      String file = link.text();
      trace[i] =
          new StackTraceElement(type, method, file.isEmpty() ? null : file, (int) link.number());
    }
    var copy = new Copy(words, readCopy(link, left - 1));
    copy.setStackTrace(trace);
    return copy;
  }

  public boolean isOutOfMemory() {
    return thrown instanceof OutOfMemoryError;
  }

  /** The exception, if it is a fault that the API knows. */
  public Optional<ImageException> asImageException() {
    return thrown instanceof ImageException known ? Optional.of(known) : Optional.empty();
  }

  /** Gives a checked exception for the caller to throw, and throws any other itself. */
  public IOException raise() {
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    return (IOException) thrown;
  }

  /** The exceptions that the registry tells apart. */
  private enum Sort {
    IMAGE,
    END_OF_FILE,
    INPUT_OUTPUT,
    FILE_SYSTEM,
    MEMORY,
    CRASH;

    static Sort of(Throwable thrown) {
      if (thrown instanceof ImageException) {
        return IMAGE;
      } else if (thrown instanceof FileSystemException) {
        return FILE_SYSTEM;
      } else if (thrown instanceof IOException) {
        return thrown instanceof EOFException ? END_OF_FILE : INPUT_OUTPUT;
      }
      return thrown instanceof OutOfMemoryError ? MEMORY : CRASH;
    }
  }

  /** Stands for a checked exception, whose class it names as that one did. */
  @SuppressWarnings("OverrideThrowableToString") // the name of this class must not show
  private static final class CopiedIo extends IOException {
    private static final long serialVersionUID = 1;
    private final String words;

    CopiedIo(String message, String words) {
      super(message);
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** Stands for an exception of any class, which it names as that one did. */
  @SuppressWarnings("OverrideThrowableToString") // the name of this class must not show
  private static final class Copy extends RuntimeException {
    private static final long serialVersionUID = 1;

    Copy(String words, @Nullable Throwable cause) {
      super(words, cause);
    }

    @Override
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
