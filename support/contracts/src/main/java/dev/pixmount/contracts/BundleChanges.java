package dev.pixmount.contracts;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;

/**
 * The launcher, as the shell's commands change bundles with it. A source is a URL, which includes
 * {@code mvn:}. Each failure is an {@link IOException} whose message is for a person.
 */
public interface BundleChanges {
  /** Installs a jar without starting it. A source that is installed already gives that bundle. */
  Bundle install(String source, Checks checks) throws IOException, InterruptedException;

  /**
   * Installs a jar and starts it, if it passes its trial.
   *
   * @param options those of {@link Bundle#start(int)}
   */
  void start(String source, int options, Checks checks) throws IOException, InterruptedException;

  /** Starts a bundle, if it passes its trial. */
  void start(Bundle bundle, int options, Checks checks) throws IOException, InterruptedException;

  /**
   * Stops a bundle when its calls have ended.
   *
   * @param options those of {@link Bundle#stop(int)}
   */
  void stop(Bundle bundle, int options) throws IOException, InterruptedException;

  /** Removes a bundle when its calls have ended. */
  void uninstall(Bundle bundle) throws IOException, InterruptedException;

  /** Gives a bundle another jar, if that passes its trial. The bundle keeps its id. */
  void update(Bundle bundle, String source, Checks checks) throws IOException, InterruptedException;

  /** Gives a bundle the jar that it had before its last update. */
  void rollBack(Bundle bundle) throws IOException, InterruptedException;

  /**
   * A line for the bundle's jar, and one for each that {@link #rollBack} would go back to. There
   * are none if there is no way back.
   */
  List<String> history(Bundle bundle) throws IOException;

  /** What a bundle does at the moment. */
  Role role(Bundle bundle);

  /** Returns when no bundle is restarting because of a change that was made in another way. */
  void awaitRefresh() throws IOException, InterruptedException;

  /**
   * What a person asks of a jar.
   *
   * @param sha256 the digest that it must have, in lower case
   * @param force whether its pictures may differ from those of the running version
   */
  record Checks(Optional<String> sha256, boolean force) {}
}
