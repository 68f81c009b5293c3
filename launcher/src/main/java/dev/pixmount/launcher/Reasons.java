package dev.pixmount.launcher;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;

/** Shortens the framework's failures to what a person needs. */
final class Reasons {
  private static final Pattern MISSING =
      Pattern.compile("missing requirement \\[.*?\\] (\\S+); (\\(\\S*\\))");

  private Reasons() {}

  static String of(@Nullable Throwable failure) {
    if (failure == null) {
      return "no cause was given";
    }
    // The resolver lists a chain of requirements; the last is the one that nobody meets.
    Optional<String> missing =
        MISSING
            .matcher(String.valueOf(failure.getMessage()))
            .results()
            .reduce((first, last) -> last)
            .map(found -> found.group(2));
    if (missing.isPresent()) {
      return "it needs " + missing.get().replace("osgi.wiring.", "") + ", which no bundle provides";
    }
    Throwable root = failure;
    for (int depth = 0; root.getCause() != null && depth < 16; depth++) {
      root = root.getCause();
    }
    return root instanceof BundleException || root.getClass() == IOException.class
        ? String.valueOf(root.getMessage())
        : root.toString();
  }
}
