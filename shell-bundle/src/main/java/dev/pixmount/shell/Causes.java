package dev.pixmount.shell;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts a failure into words for a person. */
final class Causes {
  private Causes() {}

  /** The failure's own file is named unless it is the one that the line is about. */
  static String of(Throwable failure, Path subject) {
    if (failure instanceof FileSystemException fault) {
      boolean obvious = fault.getFile() == null || fault.getFile().equals(subject.toString());
      return (obvious ? "" : fault.getFile() + ": ") + reason(fault);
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

  private static String reason(FileSystemException fault) {
    if (fault.getReason() != null) {
      return fault.getReason();
    } else if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    return fault instanceof FileAlreadyExistsException ? "a file is in the way" : "cannot be used";
  }
}
