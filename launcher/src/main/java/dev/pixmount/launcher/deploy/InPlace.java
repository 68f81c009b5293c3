package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Log;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * Gives a bundle another jar, so that it keeps its id. The framework stops the bundle for that, so
 * a copy that runs the other jar stands in for it meanwhile, and no call has to wait.
 */
final class InPlace {
  private final Roles roles;
  private final Steps steps;
  private final Trial trial;
  private final Log log;
  private long copies;

  InPlace(Roles roles, Steps steps, Trial trial, Log log) {
    this.roles = roles;
    this.steps = steps;
    this.trial = trial;
    this.log = log;
  }

  String locationForCopy(Bundle original) {
    return Locations.copy(++copies, original);
  }

  /**
   * Starts a copy of the jar that a bundle is about to lose, to stand by as its previous version.
   */
  Optional<Bundle> keepRunning(Bundle bundle, Jar jar) {
    Bundle copy = null;
    try {
      copy = steps.install(locationForCopy(bundle), Optional.of(jar));
      roles.assign(copy, Role.PREVIOUS);
      steps.start(copy, 0);
      return Optional.of(copy);
    } catch (BundleException e) {
      log.error("the previous " + jar.name() + " cannot stand by: " + FailureText.of(e));
      Optional.ofNullable(copy).ifPresent(steps::remove);
      return Optional.empty();
    }
  }

  /**
   * Updates a bundle, and then removes the copy. If the bundle fails, the copy goes on serving.
   *
   * @param start whether the bundle is to run afterwards, even if it did not before
   * @param role the one for the copy meanwhile, and for the bundle afterwards
   */
  void replace(Bundle bundle, Jar jar, boolean start, Optional<Bundle> copy, Role role)
      throws BundleException {
    copy.ifPresent(standIn -> roles.assign(Map.of(standIn, role, bundle, Role.CANDIDATE)));
    steps.update(bundle, jar);
    if (start && !Namesakes.runs(bundle) && !Steps.isFragment(bundle)) {
      steps.start(bundle, Bundle.START_TRANSIENT);
    }
    if (copy.isEmpty()) {
      roles.assign(bundle, role);
      return;
    }
    requireServicesOf(copy.get(), bundle);
    roles.assign(Map.of(bundle, role, copy.get(), Role.CANDIDATE));
    steps.remove(copy.get());
  }

  /** A change that has come this far is seen through, so an interrupt is kept for afterwards. */
  private void requireServicesOf(Bundle copy, Bundle bundle) throws BundleException {
    boolean interrupted = Thread.interrupted();
    try {
      Optional<Refusal> flaw = trial.flawOfServices(bundle, List.of(copy));
      if (flaw.isPresent()) {
        throw new BundleException(flaw.get().reason());
      }
    } catch (InterruptedException e) {
      interrupted = true;
      throw new BundleException("it was interrupted", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
