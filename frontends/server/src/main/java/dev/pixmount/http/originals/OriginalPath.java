package dev.pixmount.http.originals;

import dev.pixmount.http.exchange.Problem;
import java.io.File;
import java.util.List;
import java.util.regex.Pattern;

/** A path that only goes down. It cannot name a parent, a root or a hidden file. */
record OriginalPath(List<String> names) {
  /** A colon would name a drive or a stream on Windows. */
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "^\\.|^$|[\\\\\\p{Cc}]|(?i)%(2e|2f|5c)" + (File.separatorChar == '/' ? "" : "|:"));

  /** Takes a decoded path. One that is still encoded in part might be decoded again further on. */
  static OriginalPath of(String path) {
    List<String> names = List.of(path.split("/", -1));
    if (names.stream().anyMatch(FORBIDDEN.asPredicate())) {
      throw new Problem(
          400,
          "an original's path is relative, and has no empty part, no backslash and no part that starts with a dot");
    }
    return new OriginalPath(names);
  }

  String fileName() {
    return names.get(names.size() - 1);
  }

  Problem notFound() {
    return new Problem(404, "there is no original '" + String.join("/", names) + "'");
  }
}
