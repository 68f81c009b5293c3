package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Bundles with one symbolic name. A dropped one pauses the others, which resume when it goes. */
final class Namesakes {
  private final Container container;
  private final Roles roles;
  private final Steps steps;
  private final Log log;

  Namesakes(Container container, Roles roles, Steps steps, Log log) {
    this.container = container;
    this.roles = roles;
    this.steps = steps;
    this.log = log;
  }

  /** The bundles of a name that serve, or would if they were started. */
  List<Bundle> named(String name) {
    return Stream.of(container.context().getBundles())
        .filter(bundle -> Objects.equals(name, bundle.getSymbolicName()))
        .filter(bundle -> roles.of(bundle).isLive())
        .toList();
  }

  /** The others with a bundle's name. */
  List<Bundle> of(Bundle bundle) {
    return named(String.valueOf(bundle.getSymbolicName())).stream()
        .filter(other -> !other.equals(bundle))
        .toList();
  }

  /** The version that runs under a name, or an empty string. */
  String runningVersion(String name) {
    return named(name).stream()
        .filter(Namesakes::runs)
        .map(bundle -> bundle.getVersion().toString())
        .findFirst()
        .orElse("");
  }

  /** Those that must not run beside a bundle, because that is dropped and runs. */
  List<Bundle> pausedBy(Bundle running) {
    return Locations.isDropped(running.getLocation()) && runs(running) && roles.of(running).isLive()
        ? of(running).stream().filter(Namesakes::runs).toList()
        : List.of();
  }

  /** Those that are to run again when a dropped bundle goes. */
  List<Bundle> waitingFor(Bundle going) {
    return Locations.isDropped(going.getLocation()) && of(going).stream().noneMatch(Namesakes::runs)
        ? of(going).stream()
            .filter(other -> !Locations.isDropped(other.getLocation()) && Steps.isWanted(other))
            .toList()
        : List.of();
  }

  void resumeAfter(Bundle going) {
    for (Bundle other : waitingFor(going)) {
      try {
        steps.start(other, Bundle.START_TRANSIENT);
      } catch (BundleException e) {
        log.error(other.getSymbolicName() + " did not start again: " + FailureText.of(e));
      }
    }
  }

  /** Starts whatever was down for want of a dependency that is there now. */
  void revive() {
    for (Bundle bundle : container.context().getBundles()) {
      try {
        if (bundle.getState() == Bundle.INSTALLED
            && (roles.of(bundle) == Role.PREVIOUS
                || (roles.of(bundle).isLive() && isDue(bundle)))) {
          steps.start(bundle, Bundle.START_TRANSIENT);
        }
      } catch (BundleException e) {
        // It is still missing something, as the log said when it went down.
      }
    }
  }

  /** Whether a bundle runs or ought to: it is marked as started, and no other of its name runs. */
  boolean isDue(Bundle bundle) {
    return runs(bundle)
        || (Steps.isWanted(bundle) && of(bundle).stream().noneMatch(Namesakes::runs));
  }

  static boolean runs(Bundle bundle) {
    return bundle.getState() == Bundle.ACTIVE;
  }
}
