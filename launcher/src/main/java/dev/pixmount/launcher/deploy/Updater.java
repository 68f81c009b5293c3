package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Role;
import dev.pixmount.contracts.Trials.Verdict;
import dev.pixmount.launcher.deploy.Candidate.Scrutiny;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.BundleJars;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** Takes an update of one bundle through trial and probation, with a copy as the candidate. */
final class Updater {
  private final Roles roles;
  private final Steps steps;
  private final Namesakes namesakes;
  private final Trial trial;
  private final Probations probations;
  private final Ledger ledger;
  private final InPlace inPlace;

  Updater(
      Roles roles,
      Steps steps,
      Namesakes namesakes,
      Trial trial,
      Probations probations,
      Ledger ledger,
      InPlace inPlace) {
    this.roles = roles;
    this.steps = steps;
    this.namesakes = namesakes;
    this.trial = trial;
    this.probations = probations;
    this.ledger = ledger;
    this.inPlace = inPlace;
  }

  /** Returns what the log is to say of the trial and the probation. */
  String update(Change change, Bundle bundle, Jar jar, Scrutiny asked)
      throws IOException, BundleException, InterruptedException {
    // The same jar is other code in new children, if a native library has been upgraded.
    boolean same =
        BundleJars.digest(bundle).equals(jar.digest())
            && roles.registry().filter(registry -> registry.isolates(bundle)).isEmpty();
    if (same && probations.of(bundle).isPresent()) {
      return Probations.GOES_ON;
    }
    Optional<Candidate> copy = Optional.empty();
    Verdict verdict = Trial.UNOPPOSED;
    if (canRunTwice(bundle)) {
      String location = inPlace.locationForCopy(bundle);
      List<Bundle> running =
          Namesakes.runs(bundle) && roles.of(bundle).isLive()
              ? List.of(bundle)
              : namesakes.of(bundle);
      copy =
          Optional.of(trial.install(change, location, jar, running, same ? Scrutiny.KNOWN : asked));
      verdict = trial.runAlone(copy.get());
    }
    probations.endFor(List.of(bundle));
    boolean due = namesakes.isDue(bundle);
    Optional<Bundle> standIn = copy.map(Candidate::bundle).filter(it -> due && roles.provides(it));
    if (standIn.isEmpty()) {
      copy.ifPresent(trial::withdraw);
    }
    Optional<Jar> before = BundleJars.of(bundle);
    Duration length =
        standIn.isPresent() && before.isPresent() ? probations.length(verdict) : Duration.ZERO;
    Optional<Bundle> previous =
        before
            .filter(any -> !length.isZero() && roles.provides(bundle))
            .flatMap(old -> inPlace.keepRunning(bundle, old));
    var probation =
        new Probation(
            change,
            Stream.concat(Stream.of(bundle), standIn.stream()).toList(),
            previous.stream().toList(),
            () -> {
              roles.assign(bundle, Role.SERVING);
              previous.ifPresent(steps::remove);
            },
            () -> goBack(bundle, before, due, previous, standIn));
    ledger.begin(bundle.getLocation(), change.subject());
    standIn.map(Bundle::getLocation).ifPresent(ledger::forget);
    probations.open(probation);
    replace(probation, jar, due, standIn);
    probations.run(probation, length);
    return copy.isEmpty() ? "not tried" : Probations.summary(verdict, length);
  }

  private void replace(Probation probation, Jar jar, boolean due, Optional<Bundle> standIn)
      throws BundleException {
    try {
      inPlace.replace(probation.bundle(), jar, due, standIn, Role.ON_PROBATION);
    } catch (BundleException failure) {
      try {
        probations.takeBack(probation);
      } catch (BundleException also) {
        throw new BundleException(
            "%s; and the jar before it comes back only at the next start, since %s"
                .formatted(FailureText.of(failure), FailureText.of(also)));
      }
      throw failure;
    }
  }

  /** The copy of the new jar is still there only if the update itself has failed. */
  private void goBack(
      Bundle bundle,
      Optional<Jar> before,
      boolean due,
      Optional<Bundle> previous,
      Optional<Bundle> standIn)
      throws BundleException {
    Optional<Bundle> failed = standIn.filter(Namesakes::runs);
    Optional<Bundle> serving = previous.filter(Namesakes::runs).or(() -> failed);
    Optional<Bundle> spare = failed.filter(copy -> !serving.equals(failed));
    spare.ifPresent(
        copy -> roles.assign(Map.of(serving.orElseThrow(), Role.SERVING, copy, Role.CANDIDATE)));
    spare.ifPresent(steps::remove);
    previous.filter(copy -> !Namesakes.runs(copy)).ifPresent(steps::remove);
    Jar jar = before.orElseThrow(() -> new BundleException("it was no jar"));
    inPlace.replace(bundle, jar, due, serving, Role.SERVING);
  }

  /** A stopped bundle's code is not run, since that may be why it was stopped. */
  private boolean canRunTwice(Bundle bundle) {
    boolean singleton =
        String.valueOf(bundle.getHeaders("").get(Constants.BUNDLE_SYMBOLICNAME))
            .contains("singleton");
    return (Steps.isWanted(bundle) || Namesakes.runs(bundle))
        && !Deployer.isPartOfRuntime(String.valueOf(bundle.getSymbolicName()))
        && (!singleton || roles.provides(bundle));
  }
}
