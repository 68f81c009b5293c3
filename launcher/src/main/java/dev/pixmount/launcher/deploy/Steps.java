package dev.pixmount.launcher.deploy;

import static java.util.Objects.requireNonNull;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Lifecycle;
import dev.pixmount.launcher.framework.Log;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.startlevel.BundleStartLevel;

/** The framework's steps that a change is made of. Each is bounded in time, and is seen through. */
public final class Steps {
  private final Container container;
  private final Lifecycle lifecycle;
  private final Roles roles;
  private final Log log;

  Steps(Container container, Roles roles, Log log) {
    this.container = container;
    this.roles = roles;
    this.log = log;
    lifecycle = container.lifecycle();
  }

  public static boolean isFragment(Bundle bundle) {
    return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
  }

  /** Whether a bundle is marked as started, though it may be paused. */
  public static boolean isWanted(Bundle bundle) {
    return bundle.getState() != Bundle.UNINSTALLED
        && bundle.adapt(BundleStartLevel.class).isPersistentlyStarted();
  }

  /** Without a jar, the framework reads the location itself. */
  Bundle install(String location, Optional<Jar> jar) throws BundleException {
    var installed = new AtomicReference<Bundle>();
    lifecycle.complete(
        container.context().getBundle(),
        () ->
            installed.set(
                container.context().installBundle(location, jar.map(Jar::open).orElse(null))));
    return requireNonNull(installed.get());
  }

  void start(Bundle bundle, int options) throws BundleException {
    lifecycle.complete(bundle, () -> bundle.start(options));
  }

  void stop(Bundle bundle, int options) throws BundleException {
    lifecycle.complete(bundle, () -> bundle.stop(options));
  }

  void update(Bundle bundle, Jar jar) throws BundleException {
    lifecycle.complete(bundle, () -> bundle.update(jar.open()));
  }

  void uninstall(Bundle bundle) throws BundleException {
    lifecycle.complete(bundle, bundle::uninstall);
  }

  /** Uninstalls a bundle that no longer gets calls, once those that it has are over. */
  void remove(Bundle bundle) {
    retire(bundle, bundle::uninstall, () -> {});
  }

  /** The same, but the bundle is only stopped, and stays marked as started. */
  void pause(Bundle bundle) {
    retire(bundle, () -> bundle.stop(Bundle.STOP_TRANSIENT), () -> {});
  }

  /** A bundle that hangs stays without calls, and goes when its activator has returned. */
  void retire(Bundle bundle, Lifecycle.Step step, Runnable afterwards) {
    roles.assign(bundle, Role.CANDIDATE);
    try {
      lifecycle.completeOrQueue(
          bundle,
          () -> {
            try {
              if (bundle.getState() != Bundle.UNINSTALLED) {
                step.take();
              }
            } finally {
              roles.assign(bundle, Role.SERVING);
              afterwards.run();
            }
          });
    } catch (BundleException e) {
      log.error(bundle.getSymbolicName() + " did not stop cleanly: " + FailureText.of(e));
    }
  }
}
