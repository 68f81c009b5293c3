package dev.pixmount.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One provider of a format, as it stood when it was listed. Holding it keeps no provider alive.
 *
 * @see ImageFormat
 */
@ProviderType
public interface Format {
  /** The format's name in lower case. Several providers may share it. */
  String name();

  /** Other names that pick the format. */
  List<String> aliases();

  /** File extensions without the dot, the usual one first. */
  List<String> extensions();

  /** Media types, the usual one first. */
  List<String> mediaTypes();

  /** The symbolic name of the bundle that publishes the service. */
  String provider();

  /** That bundle's version. */
  String version();

  /**
   * The SHA-256 of that bundle's jar in hexadecimal, which tells apart two jars with one version.
   * It is empty for a bundle that is no jar, and in a framework that Pixmount did not start.
   */
  default String digest() {
    return "";
  }

  /** The service's ranking: the highest serves, then the oldest. */
  int ranking();

  /** Whether its calls run in child processes, as the setting {@code isolate} asks. */
  default boolean isIsolated() {
    return false;
  }

  /** Whether the service is a {@link Creator}. */
  boolean canRead();

  /** Whether the service is an {@link Encoder}. */
  boolean canWrite();

  /** What the format can hold. */
  Set<Feature> features();

  /** The encoder's options, each with the values it takes: {@code 1..100} or {@code a|b}. */
  Map<String, String> options();

  /**
   * How many calls this provider has taken since it appeared. Writing frames that it is reading is
   * part of the call that reads them.
   */
  long calls();

  /** How many of those calls failed, whether the file or the provider was at fault. */
  long failures();

  /** How long those calls took in all, without the time in callers' own files and streams. */
  default Duration time() {
    return Duration.ZERO;
  }

  /**
   * Checks options before a write, for those who would rather know early.
   *
   * @throws ImageException if a key is unknown to this provider or its value is not one it takes
   */
  void check(WriteOptions options) throws ImageException;
}
