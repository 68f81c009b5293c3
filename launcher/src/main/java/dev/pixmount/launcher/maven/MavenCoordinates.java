package dev.pixmount.launcher.maven;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** The parts of a {@code mvn:} URL. Each is safe to use in a path. */
record MavenCoordinates(
    String group, String artifact, String version, String type, String classifier) {
  private static final String SCHEME = "mvn:";
  private static final Pattern NAME = Pattern.compile("[\\w+~-]([\\w.+~-]*[\\w+~-])?");

  static MavenCoordinates parse(String url) throws IOException {
    List<String> parts =
        url.startsWith(SCHEME) ? List.of(url.substring(SCHEME.length()).split("/", -1)) : List.of();
    if (url.contains("!")) {
      throw new IOException("a repository is named in Maven's settings.xml, not in the URL");
    }
    if (parts.size() < 3 || parts.size() > 5 || parts.subList(0, 3).contains("")) {
      throw new IOException("it is not of the form mvn:GROUP/ARTIFACT/VERSION");
    }
    if (parts.get(2).startsWith("[") || parts.get(2).startsWith("(")) {
      throw new IOException("it needs one version, not a range");
    }
    for (String part : parts) {
      if (!part.isEmpty() && !isName(part)) {
        throw new IOException("\"" + part + "\" cannot be part of Maven coordinates");
      }
    }
    return new MavenCoordinates(
        parts.get(0),
        parts.get(1),
        parts.get(2),
        parts.size() > 3 && !parts.get(3).isEmpty() ? parts.get(3) : "jar",
        parts.size() > 4 ? parts.get(4) : "");
  }

  /** A group's dots become slashes, so a leading one would make the path absolute. */
  static boolean isName(String part) {
    return NAME.matcher(part).matches() && !part.contains("..");
  }
}
