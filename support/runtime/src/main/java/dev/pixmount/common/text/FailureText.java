package dev.pixmount.common.text;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shortens a failure of the framework or the file system to what a person needs. */
public final class FailureText {
  private static final int MAX_CAUSES = 16;
  private static final Pattern MISSING =
      Pattern.compile("missing requirement \\[.*?\\] ([\\w.]+); (\\(\\S*\\))");

  private FailureText() {}

  /** The root cause. Its class is named only if it is a crash, where that is the news. */
  public static String of(@Nullable Throwable failure) {
    if (failure == null) {
      return "no cause was given";
    }
    // The resolver lists a chain of requirements; the last is the one that nobody meets.
    Optional<MatchResult> missing =
        MISSING
            .matcher(String.valueOf(failure.getMessage()))
            .results()
            .reduce((first, last) -> last);
    if (missing.isPresent()) {
      return "it needs " + requirement(missing.get().group(1), missing.get().group(2));
    }
    Throwable root = failure;
    for (int depth = 0; root.getCause() != null && depth < MAX_CAUSES; depth++) {
      root = root.getCause();
    }
    if (root instanceof FileSystemException fault) {
      return reason(fault);
    }
    boolean crash = root instanceof RuntimeException || root instanceof Error;
    return crash || root.getMessage() == null ? root.toString() : root.getMessage();
  }

  /** What is wrong with a file, without its name. */
  public static String reason(FileSystemException fault) {
    if (fault.getReason() != null) {
      return fault.getReason();
    } else if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    return fault instanceof FileAlreadyExistsException ? "a file is in the way" : "cannot be used";
  }

  /** Says in words what an LDAP filter asks of a namespace. */
  private static String requirement(String namespace, String filter) {
    String name = find("\\(" + Pattern.quote(namespace) + "=([^)]*)", filter).orElse("");
    Optional<String> from = find("(?<!\\(!)\\((?:bundle-)?version>?=([^)]*)", filter);
    Optional<String> below = find("\\(!\\((?:bundle-)?version>=([^)]*)", filter);
    if (namespace.equals("osgi.ee")) {
      return "Java " + from.orElse(name) + " or later";
    }
    String what =
        switch (namespace) {
          case "osgi.wiring.package" -> "the package " + name;
          case "osgi.wiring.bundle", "osgi.wiring.host" -> "the bundle " + name;
          case "osgi.extender" -> "the extender " + name;
          default -> ("the capability " + namespace + " " + name).strip();
        };
    String versions =
        from.map(low -> " (version " + low + below.map(" up to "::concat).orElse(" or later") + ")")
            .orElse("");
    return what + versions + ", which no bundle provides";
  }

  private static Optional<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().map(hit -> hit.group(1));
  }
}
