package dev.pixmount.api;

import java.time.Duration;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One provider of an operation, as it stood when it was listed. Holding it keeps no provider alive.
 *
 * @see ImageOperation
 */
@ProviderType
public interface OperationInfo {
  /** The operation's name in lower case. Several providers may share it. */
  String name();

  /** What it does, or an empty string. */
  String description();

  /** The arguments in order, as {@link ImageOperation#arguments} declares them. */
  List<String> arguments();

  /** Whether it chooses a region, and changes no pixel. */
  boolean choosesRegion();

  /**
   * Those of a filter's arguments that name pictures. The registry opens nothing by name, so the
   * caller gives each with {@link Filter#withPicture}.
   */
  List<String> pictures(Filter filter);

  /** The symbolic name of the bundle that publishes the service. */
  String provider();

  /** That bundle's version. */
  String version();

  /** The SHA-256 of that bundle's jar, as in {@link Format#digest}. */
  String digest();

  /** The service's ranking: the highest serves, then the oldest. */
  int ranking();

  /** How many calls this provider has taken since it appeared. An animation is one call. */
  long calls();

  /** How many of those calls failed. */
  long failures();

  /** How long those calls took in all. */
  Duration time();
}
