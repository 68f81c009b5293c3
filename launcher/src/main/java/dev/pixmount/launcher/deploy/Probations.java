package dev.pixmount.launcher.deploy;

import static java.util.Objects.requireNonNull;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Trials;
import dev.pixmount.contracts.Trials.Verdict;
import dev.pixmount.launcher.framework.Log;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * The changes that are on probation. Each ends once: it is confirmed, or taken back. Only {@link
 * #crashed} may be called outside the {@link ChangeLock}.
 */
final class Probations {
  /** What the log says when a change is repeated, as by a script that tries again. */
  static final String GOES_ON = "it runs already, and its probation goes on";

  private final ChangeLock lock;
  private final Roles roles;
  private final Ledger ledger;
  private final Log log;

  /** By the id of the changed bundle. */
  private final Map<Long, Open> open = new ConcurrentHashMap<>();

  Probations(ChangeLock lock, Roles roles, Ledger ledger, Log log) {
    this.lock = lock;
    this.roles = roles;
    this.ledger = ledger;
    this.log = log;
  }

  /** A candidate that takes no calls from another provider has no version to go back to. */
  Duration length(Verdict verdict) {
    return roles
        .registry()
        .filter(any -> verdict.takesOver())
        .map(Trials::probation)
        .orElse(Duration.ZERO);
  }

  /** What the log says of a change that has passed. */
  static String summary(Verdict verdict, Duration length) {
    if (!verdict.takesOver()) {
      return "";
    }
    String compared =
        verdict
            .compared()
            .map(
                count ->
                    count == 0 ? "no picture to compare on" : "compared on " + count + " pictures")
            .orElse("not compared");
    return compared + (length.isZero() ? "" : ", on probation for " + length.toMillis() + " ms");
  }

  /** From now on a crash counts against it. This comes before it gets any call. */
  void open(Probation probation) {
    open.put(probation.bundle().getBundleId(), new Open(probation));
  }

  /** Starts its clock, or ends it at once if it has no length. */
  void run(Probation probation, Duration length) {
    Open entry = entry(probation);
    if (length.isZero()) {
      end(entry);
    } else {
      entry.stopClock =
          lock.later(
              length,
              () -> {
                if (end(entry)) {
                  Change change = probation.change();
                  log.info(change.name() + " " + change.version() + " has passed its probation");
                }
              });
    }
  }

  void crashed(long bundleId, String cause) {
    for (Open entry : open.values()) {
      if (entry.crash.isEmpty()
          && entry.probation.serving().stream().anyMatch(each -> each.getBundleId() == bundleId)) {
        entry.crash = Optional.of(cause);
        lock.later(Duration.ZERO, () -> end(entry));
      }
    }
  }

  /** The probation of the last change to a bundle. */
  Optional<Probation> of(Bundle bundle) {
    return Optional.ofNullable(open.get(bundle.getBundleId())).map(entry -> entry.probation);
  }

  /** Ends early the probations that a further change to these bundles would get in the way of. */
  void endFor(List<Bundle> bundles) {
    endAll(probation -> bundles.stream().anyMatch(probation::involves));
  }

  void endAll(Predicate<Probation> which) {
    List.copyOf(open.values()).stream()
        .filter(entry -> which.test(entry.probation))
        .forEach(this::end);
  }

  /** For a framework that has been stopped in good order. The next start does the rest. */
  void endInTheLedger() {
    open.values().stream()
        .filter(entry -> entry.crash.isEmpty())
        .forEach(entry -> ledger.forget(entry.location));
  }

  /** Has the previous version serve again. If that fails, it is left to the next start. */
  void takeBack(Probation probation) throws BundleException {
    Open entry = entry(probation);
    close(entry);
    probation.wayBack().take();
    ledger.undo(entry.location);
  }

  /** Returns whether this confirmed it. A crash that has been reported is never overtaken. */
  private boolean end(Open entry) {
    Probation probation = entry.probation;
    if (open.get(probation.bundle().getBundleId()) != entry) {
      return false;
    }
    Optional<String> crash = entry.crash;
    if (crash.isEmpty()) {
      close(entry);
      ledger.forget(entry.location);
      probation.confirmation().run();
      return true;
    }
    Change change = probation.change().by("probation");
    try {
      takeBack(probation);
      log.error(change.line("took back", crash.get()));
    } catch (BundleException e) {
      log.error(change.line("could not take back", crash.get() + "; " + FailureText.of(e)));
    }
    return false;
  }

  private Open entry(Probation probation) {
    return requireNonNull(open.get(probation.bundle().getBundleId()));
  }

  private void close(Open entry) {
    open.remove(entry.probation.bundle().getBundleId());
    entry.stopClock.run();
  }

  private static final class Open {
    private final Probation probation;
    private final String location;
    private volatile Optional<String> crash = Optional.empty();
    private Runnable stopClock = () -> {};

    Open(Probation probation) {
      this.probation = probation;
      location = probation.bundle().getLocation();
    }
  }
}
