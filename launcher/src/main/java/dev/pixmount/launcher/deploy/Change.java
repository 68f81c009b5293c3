package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.BundleJars;
import org.osgi.framework.Bundle;

/**
 * One change to one bundle, as the log tells of it.
 *
 * @param way how it was asked for, such as {@code update} or {@code drop folder}
 * @param source where the jar is from, or an empty string
 * @param was the version that ran before, or an empty string
 */
public record Change(
    String way, String name, String version, String source, String was, String digest) {

  public static Change to(Jar jar, String way, String source) {
    return new Change(way, jar.name(), jar.version().toString(), source, "", jar.digest());
  }

  public static Change of(Bundle bundle, String way) {
    return new Change(
        way,
        String.valueOf(bundle.getSymbolicName()),
        bundle.getVersion().toString(),
        "",
        "",
        BundleJars.digest(bundle));
  }

  /** A file that is no bundle, so that nothing else is known of it. */
  public static Change unreadable(String way, String source) {
    return new Change(way, "a jar", "", source, "", "");
  }

  public Change from(String otherSource) {
    return new Change(way, name, version, otherSource, was, digest);
  }

  public Change by(String otherWay) {
    return new Change(otherWay, name, version, source, was, digest);
  }

  public Change after(String earlierVersion) {
    return new Change(way, name, version, source, earlierVersion, digest);
  }

  /** The line for the log. The outcome is a word such as "started"; the detail may be empty. */
  public String line(String outcome, String detail) {
    return way + ": " + outcome + " " + subject() + (detail.isEmpty() ? "" : "; " + detail);
  }

  /** The bundle, both versions and the digest. */
  String subject() {
    return name
        + unlessEmpty(" %s", version)
        + unlessEmpty(" (%s)", source)
        + unlessEmpty(", was %s", was)
        + unlessEmpty(", sha256 %s", digest);
  }

  private static String unlessEmpty(String format, String value) {
    return value.isEmpty() ? "" : format.formatted(value);
  }
}
