package dev.pixmount.shell.batch;

import dev.pixmount.common.text.FailureText;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Puts a failure into words for a person. */
public final class FailureLine {
  private FailureLine() {}

  /** The failure's own file is named unless it is the one that the line is about. */
  public static String of(Throwable failure, Path subject) {
    if (failure instanceof FileSystemException fault) {
      boolean obvious = fault.getFile() == null || fault.getFile().equals(subject.toString());
      return (obvious ? "" : fault.getFile() + ": ") + FailureText.reason(fault);
    }
    if (failure instanceof InterruptedException) {
      return "interrupted";
    }
    if (failure instanceof OutOfMemoryError) {
      return "there is not enough memory within the heap limit; raise it with -Xmx in JAVA_OPTS";
    }
    return failure instanceof IOException && failure.getMessage() != null
        ? failure.getMessage()
        : failure.toString();
  }
}
