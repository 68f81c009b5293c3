package dev.pixmount.launcher.deploy;

import dev.pixmount.contracts.CommandLines;
import dev.pixmount.contracts.Isolation;
import dev.pixmount.contracts.Role;
import dev.pixmount.contracts.Trials;
import dev.pixmount.contracts.Trials.Verdict;
import dev.pixmount.launcher.deploy.Candidate.Scrutiny;
import dev.pixmount.launcher.deploy.Refusal.Kind;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * Starts candidates beside the bundles that serve, and judges them: here by their services, and in
 * the registry by their pictures. They get no other calls.
 */
final class Trial {
  /** The verdict on a candidate whose pictures nobody looks at. */
  static final Verdict UNOPPOSED = new Verdict(Optional.empty(), false, Optional.empty());

  private final Container container;
  private final Roles roles;
  private final Steps steps;
  private final Ledger ledger;
  private final Log log;

  Trial(Container container, Roles roles, Steps steps, Ledger ledger, Log log) {
    this.container = container;
    this.roles = roles;
    this.steps = steps;
    this.ledger = ledger;
    this.log = log;
  }

  /**
   * Installs a jar as a candidate. The ledger has it first, since its trial may end the process.
   */
  Candidate install(
      Change change, String location, Jar jar, List<Bundle> replaced, Scrutiny scrutiny)
      throws BundleException {
    ledger.begin(location, change.subject());
    try {
      Bundle bundle = steps.install(location, Optional.of(jar));
      roles.assign(bundle, Role.CANDIDATE);
      return new Candidate(change, bundle, replaced, 0, scrutiny, bundle::uninstall);
    } catch (BundleException e) {
      ledger.forget(location);
      throw e;
    }
  }

  /** Tries one candidate, and throws the reason if it is refused. */
  Verdict runAlone(Candidate candidate) throws IOException, InterruptedException {
    Results results = run(List.of(candidate), true);
    Refusal refusal = results.refused().get(candidate);
    if (refusal != null) {
      throw new IOException(refusal.reason());
    }
    return results.passed().getOrDefault(candidate, UNOPPOSED);
  }

  /**
   * Tries candidates, all at once since they may need each other. Only those that have passed are
   * left running, and none is after an interrupt.
   *
   * @param together whether one that fails takes the others out too
   */
  Results run(List<Candidate> candidates, boolean together) throws InterruptedException {
    var results = new Results(new LinkedHashMap<>(), new LinkedHashMap<>());
    boolean stands = false;
    try {
      for (Candidate candidate : candidates) {
        roles.assign(candidate.bundle(), Role.CANDIDATE);
        log.hold(candidate.bundle());
      }
      for (Candidate candidate : candidates) {
        start(candidate).ifPresent(refusal -> results.refused().put(candidate, refusal));
      }
      for (Candidate candidate : candidates) {
        if (!results.refused().containsKey(candidate)) {
          judge(candidate, results);
        }
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      stands = !together || results.refused().isEmpty();
    } finally {
      if (!stands) {
        results.passed().clear();
      }
      for (Candidate candidate : candidates) {
        if (results.passed().containsKey(candidate)) {
          log.release(candidate.bundle());
        } else {
          withdraw(candidate);
        }
      }
    }
    return results;
  }

  /** Takes out a candidate that has served no call. */
  void withdraw(Candidate candidate) {
    Bundle bundle = candidate.bundle();
    String location = bundle.getLocation();
    steps.retire(
        bundle,
        candidate.withdrawal(),
        () -> {
          ledger.forget(location);
          log.discard(bundle);
        });
  }

  private Optional<Refusal> start(Candidate candidate) throws InterruptedException {
    Bundle bundle = candidate.bundle();
    try {
      if (!Steps.isFragment(bundle)) {
        container.lifecycle().attempt(bundle, () -> bundle.start(candidate.options()));
      }
      return Optional.empty();
    } catch (BundleException e) {
      return Optional.of(Refusal.of(e));
    }
  }

  private void judge(Candidate candidate, Results results) throws InterruptedException {
    Bundle bundle = candidate.bundle();
    boolean known = candidate.scrutiny() == Scrutiny.KNOWN;
    Optional<Refusal> flaw = flawOfServices(bundle, known ? List.of() : candidate.replaced());
    Optional<Trials> registry = roles.registry();
    if (flaw.isEmpty()
        && registry.isEmpty()
        && candidate.scrutiny() == Scrutiny.FULL
        && !Collections.disjoint(
            types(candidate.replaced()), Set.of("Creator", "Encoder", "Operation"))) {
      flaw =
          Optional.of(
              new Refusal(
                  Kind.MISSING_DEPENDENCY,
                  "no registry of this release runs, so it cannot be tried"));
    }
    Verdict verdict =
        flaw.isPresent() || known || registry.isEmpty()
            ? UNOPPOSED
            : registry
                .get()
                .judge(bundle, candidate.replaced(), candidate.scrutiny() == Scrutiny.FORCED);
    flaw.or(() -> verdict.fault().map(reason -> new Refusal(Kind.FALLS_SHORT, reason)))
        .ifPresentOrElse(
            refusal -> results.refused().put(candidate, refusal),
            () -> results.passed().put(candidate, verdict));
  }

  /** A service that a started bundle lacks beside the running ones, or that cannot be made. */
  Optional<Refusal> flawOfServices(Bundle bundle, List<Bundle> running)
      throws InterruptedException {
    Set<String> lost = types(running);
    lost.removeAll(types(List.of(bundle)));
    if (!lost.isEmpty()) {
      String reason = "it lacks the running version's " + String.join(" and ", lost) + " service";
      return Optional.of(new Refusal(Kind.FALLS_SHORT, reason + firstError(bundle)));
    }
    var activated = new AtomicBoolean();
    var failure = new AtomicReference<>("");
    try {
      container
          .lifecycle()
          .attempt(
              bundle,
              () ->
                  activated.set(services(bundle).allMatch(service -> activates(service, failure))));
    } catch (BundleException e) {
      return Optional.of(Refusal.of(e));
    }
    return activated.get()
        ? Optional.empty()
        : Optional.of(
            new Refusal(
                Kind.FAILS_TO_START,
                "its service fails to start" + failure.get() + firstError(bundle)));
  }

  private String firstError(Bundle bundle) throws InterruptedException {
    log.flush(container.context());
    String error = log.firstHeld(bundle).orElse(null);
    return error == null ? "" : ": " + error.replaceFirst("^bundle .*?\\] : ", "");
  }

  /** A component is made on first use, which is too late to learn that it cannot be. */
  private boolean activates(ServiceReference<?> service, AtomicReference<String> failure) {
    try {
      for (Isolation isolation : container.services(Isolation.class, b -> roles.of(b).isLive())) {
        Optional<Closeable> inChild = isolation.open(service);
        if (inChild.isPresent()) {
          inChild.get().close();
          return true;
        }
      }
    } catch (IOException e) {
      failure.set(": " + e.getMessage());
      return false;
    }
    BundleContext own = service.getBundle().getBundleContext(); // so that errors are in its name
    return own.getService(service) != null && own.ungetService(service);
  }

  private static Set<String> types(List<Bundle> bundles) {
    return bundles.stream()
        .flatMap(Trial::services)
        .flatMap(Trial::vitalTypes)
        .map(type -> type.substring(type.lastIndexOf('.') + 1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Stream<ServiceReference<?>> services(Bundle bundle) {
    return Stream.ofNullable(bundle.getRegisteredServices())
        .flatMap(Stream::of)
        .filter(service -> vitalTypes(service).findAny().isPresent());
  }

  /** The API's, and the one by which commands are run. */
  private static Stream<String> vitalTypes(ServiceReference<?> service) {
    return Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS))
        .filter(
            type ->
                type.startsWith("dev.pixmount.api.") || type.equals(CommandLines.class.getName()));
  }

  /** One that was taken out with the others is in neither. */
  record Results(Map<Candidate, Verdict> passed, Map<Candidate, Refusal> refused) {}
}
