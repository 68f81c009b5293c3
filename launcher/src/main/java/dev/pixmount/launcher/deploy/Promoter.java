package dev.pixmount.launcher.deploy;

import static java.util.Objects.requireNonNull;

import dev.pixmount.contracts.Role;
import dev.pixmount.contracts.Trials.Verdict;
import dev.pixmount.launcher.framework.Log;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.Bundle;

/** Has candidates that passed their trial take over as they are, each under its own id. */
record Promoter(
    Roles roles,
    Steps steps,
    Namesakes namesakes,
    Probations probations,
    FormerJars former,
    Log log) {

  /** They take over together, since they may need each other. */
  void promote(Map<Candidate, Verdict> passed) {
    Map<Bundle, Role> next = new HashMap<>();
    Map<Candidate, Probation> opened = new LinkedHashMap<>();
    passed.forEach(
        (candidate, verdict) -> {
          former.takesOver(candidate);
          probations.endFor(candidate.replaced());
          Probation probation = probation(candidate);
          probation.previous().forEach(old -> next.put(old, Role.PREVIOUS));
          next.put(candidate.bundle(), Role.ON_PROBATION);
          probations.open(probation);
          opened.put(candidate, probation);
        });
    if (!next.isEmpty()) {
      roles.assign(next);
    }
    opened.forEach(
        (candidate, probation) -> {
          Verdict verdict = requireNonNull(passed.get(candidate));
          Duration length = probations.length(verdict);
          probations.run(probation, length);
          log.info(probation.change().line("started", Probations.summary(verdict, length)));
        });
  }

  private Probation probation(Candidate candidate) {
    Bundle bundle = candidate.bundle();
    // The end of their own probations may have removed some, or brought back others.
    List<Bundle> previous = candidate.replaced().isEmpty() ? List.of() : namesakes.of(bundle);
    return new Probation(
        candidate.change(),
        List.of(bundle),
        previous,
        () -> confirm(bundle, previous),
        () -> {
          reinstate(bundle, previous);
          steps.retire(bundle, candidate.withdrawal(), () -> {});
        });
  }

  /** A dropped jar replaces another for good, but any other bundle only until it is deleted. */
  private void confirm(Bundle bundle, List<Bundle> previous) {
    if (bundle.getState() == Bundle.UNINSTALLED
        || !(Namesakes.runs(bundle) || Steps.isFragment(bundle))) {
      reinstate(bundle, previous);
    } else {
      for (Bundle old : previous) {
        if (Locations.isDropped(bundle.getLocation()) && !Locations.isDropped(old.getLocation())) {
          steps.pause(old);
        } else {
          steps.remove(old);
        }
      }
    }
    roles.assign(bundle, Role.SERVING);
  }

  private void reinstate(Bundle bundle, List<Bundle> previous) {
    Map<Bundle, Role> back = new HashMap<>(Map.of(bundle, Role.CANDIDATE));
    previous.forEach(old -> back.put(old, Role.SERVING));
    roles.assign(back);
  }
}
