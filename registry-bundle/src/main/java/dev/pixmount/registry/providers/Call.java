package dev.pixmount.registry.providers;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.registry.content.FileStamp;
import dev.pixmount.registry.memory.Allowance;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one call keeps across the providers that it tries: warnings, their crashes, and faults of
 * its own. It is for one thread at a time.
 */
public final class Call {
  private static final int MAX_WARNINGS = 32;
  private static final int MAX_CAUSES = 8;
  private static final Pattern FILE_CODE =
      Pattern.compile("(sun\\.nio\\.(ch|fs)|java\\.nio\\.file)\\..*|java\\.io\\.\\w*File.*");

  private List<String> warnings = List.of();
  private List<Crash> crashes = List.of();
  private @Nullable Exception callersFault;
  private @Nullable FileStamp file;
  private long callersNanos;
  private @Nullable Interruption interruption;

  /** Notes a warning, once. */
  public void warn(String message) {
    if (warnings.size() < MAX_WARNINGS && !warnings.contains(message)) {
      warnings = Stream.concat(warnings.stream(), Stream.of(message)).toList();
    }
  }

  public List<String> warnings() {
    return warnings;
  }

  /**
   * Does something with the caller's own file, stream or frames. If that fails, the call fails with
   * the same exception, whatever the provider makes of it on its way up.
   */
  public <T> T forCaller(Action<T> action) throws IOException {
    try {
      return aside(action);
    } catch (IOException | RuntimeException e) {
      callersFault = e;
      throw e;
    }
  }

  /** Does work in the middle of a provider's code that does not count as that provider's time. */
  public <T> T aside(Action<T> action) throws IOException {
    long start = System.nanoTime();
    try {
      return action.run();
    } finally {
      callersNanos += System.nanoTime() - start;
      if (interruption != null) {
        interruption.watch();
      }
    }
  }

  /** Names the file that is read, so that a provider is not blamed if it changes meanwhile. */
  public void reads(Path source) {
    file = new FileStamp(source);
  }

  /** The time that {@link #aside} has taken so far. */
  long callersNanos() {
    return callersNanos;
  }

  /** Names what watches the thread while it is in a provider's code, or null once it is out. */
  void watchWith(@Nullable Interruption watching) {
    interruption = watching;
  }

  void add(Crash crash) {
    crashes = Stream.concat(crashes.stream(), Stream.of(crash)).toList();
  }

  List<Crash> crashes() {
    return crashes;
  }

  boolean isCallersFault() {
    return callersFault != null;
  }

  /**
   * Turns what came out of a provider into an exception that holds none of its classes.
   *
   * @param reads whether the provider was reading the file, so that the file can be at fault
   */
  IOException blame(Throwable thrown, String provider, boolean reads) {
    if (Thread.currentThread().isInterrupted()) {
      return new InterruptedIOException("interrupted");
    }
    ImageException failure = classify(thrown, provider, reads);
    if (failure.kind() == Kind.PROVIDER_FAILED && file != null && file.wasOverwritten()) {
      callersFault = new IOException("the file was written to while it was read");
    }
    if (callersFault != null) {
      detach(callersFault, MAX_CAUSES);
      if (callersFault instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      return (IOException) callersFault;
    }
    if (thrown instanceof ImageException) {
      failure.setStackTrace(thrown.getStackTrace());
      failure.initCause(copy(thrown.getCause(), MAX_CAUSES));
    } else {
      failure.initCause(copy(thrown, MAX_CAUSES));
    }
    return failure;
  }

  private static ImageException classify(Throwable thrown, String provider, boolean reads) {
    String message = Objects.requireNonNullElse(thrown.getMessage(), "no cause was given");
    if (thrown instanceof ImageException known) {
      return new ImageException(known.kind(), message);
    } else if (thrown instanceof IOException && (!reads || isFromFileSystem(thrown))) {
      return new ImageException(Kind.PROVIDER_FAILED, provider + " failed: " + thrown);
    } else if (thrown instanceof EOFException) {
      return ImageException.truncated("the file ends before the picture does");
    } else if (thrown instanceof IOException) {
      return ImageException.malformed(message);
    } else if (thrown instanceof OutOfMemoryError) {
      return Allowance.exhausted();
    }
    return new ImageException(Kind.PROVIDER_FAILED, provider + " crashed: " + thrown);
  }

  /**
   * Whether a provider's own file has failed it. A full disk is a plain {@link IOException}, as
   * many a reader's word for bad data is, so only the place where it was thrown tells them apart.
   */
  private static boolean isFromFileSystem(Throwable thrown) {
    return !(thrown instanceof EOFException)
        && Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .limit(MAX_CAUSES)
            .anyMatch(
                each ->
                    each instanceof FileSystemException
                        || Stream.of(each.getStackTrace())
                            .limit(1)
                            .anyMatch(at -> FILE_CODE.matcher(at.getClassName()).matches()));
  }

  /** A captured stack holds its classes. This swaps it for the same trace as plain text. */
  private static void detach(@Nullable Throwable thrown, int depth) {
    if (thrown != null && depth > 0) {
      StackTraceElement[] trace = thrown.getStackTrace();
      thrown.fillInStackTrace().setStackTrace(trace);
      detach(thrown.getCause(), depth - 1);
      Stream.of(thrown.getSuppressed()).forEach(other -> detach(other, depth - 1));
    }
  }

  /** The exception itself may be of a provider's class, so only its words and trace are kept. */
  private static @Nullable Throwable copy(@Nullable Throwable thrown, int depth) {
    if (thrown == null || depth == 0) {
      return null;
    }
    var copy = new Exception(thrown.toString(), copy(thrown.getCause(), depth - 1));
    copy.setStackTrace(thrown.getStackTrace());
    return copy;
  }

  /** A provider's crash on this call. */
  record Crash(Provider provider, boolean onProbation, boolean lostChild, String message) {}

  /** Something that may fail. */
  public interface Action<T> {
    T run() throws IOException;
  }
}
