package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Deployment;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.deploy.Candidate.Scrutiny;
import dev.pixmount.launcher.deploy.Refusal.Kind;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.BundleJars;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Lifecycle.Step;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;

/**
 * The one way in which bundles change, for the shell, the drop folder and an embedding program.
 *
 * <p>A new version starts as a <i>candidate</i> beside the one that serves, and gets only the calls
 * of its trial. If it passes, it takes over in one step and is <i>on probation</i>, while the
 * <i>previous</i> version stands by. The deployer logs what it has changed; its callers log what it
 * has refused. It is thread-safe.
 */
public final class Deployer {
  private static final Pattern RUNTIME =
      Pattern.compile(
          "org\\.apache\\.felix\\.(framework|scr|log|configadmin|fileinstall|gogo\\..*)"
              + "|org\\.jline|dev\\.pixmount\\.(console|http)");

  private final Container container;
  private final Ledger ledger;
  private final Log log;
  private final Roles roles;
  private final Steps steps;
  private final Namesakes namesakes;
  private final Trial trial;
  private final ChangeLock lock;
  private final Probations probations;
  private final Promoter promoter;
  private final Updater updater;
  private final FormerJars former = new FormerJars();

  /** It has to be there before the registry starts, which asks it for roles and digests. */
  public Deployer(Container container, Ledger ledger, Log log) {
    this.container = container;
    this.ledger = ledger;
    this.log = log;
    roles = new Roles(container);
    steps = new Steps(container, roles, log);
    namesakes = new Namesakes(container, roles, steps, log);
    trial = new Trial(container, roles, steps, ledger, log);
    lock = new ChangeLock(container, namesakes, log);
    probations = new Probations(lock, roles, ledger, log);
    promoter = new Promoter(roles, steps, namesakes, probations, former, log);
    var inPlace = new InPlace(roles, steps, trial, log);
    updater = new Updater(roles, steps, namesakes, trial, probations, ledger, inPlace);
    BundleContext context = container.context();
    var wiring = new CandidateWiring(context, roles);
    context.registerService(ResolverHookFactory.class, triggers -> wiring, null);
    context.registerService(Deployment.class, new RegistryLink(roles, probations), null);
    context.addBundleListener(new OutsideChanges(container, lock, probations, namesakes, log));
  }

  /** Whether a bundle is one of those that cannot run beside another version of themselves. */
  public static boolean isPartOfRuntime(String symbolicName) {
    return RUNTIME.matcher(symbolicName).matches();
  }

  public Role role(Bundle bundle) {
    return roles.of(bundle);
  }

  /** The bundles of a name, but for candidates and previous versions. */
  public List<Bundle> named(String symbolicName) {
    return namesakes.named(symbolicName);
  }

  /** Adds to a change the version that runs under its name. */
  public Change withRunning(Change change) {
    return change.after(namesakes.runningVersion(change.name()));
  }

  /** Makes several changes with no other between them, and one refresh at the end. */
  public <T> T change(Work<T> work) throws IOException, InterruptedException {
    return lock.change(work);
  }

  /** Installs a jar, or else what the framework finds at the location, and leaves it stopped. */
  public Bundle install(String location, Optional<Jar> jar)
      throws IOException, InterruptedException {
    if (jar.isPresent()) {
      jar.get().checkSignature();
    }
    return unlessRefused(() -> steps.install(location, jar));
  }

  /** Removes a bundle that has never served, without a word. */
  public void discard(Bundle bundle) throws IOException, InterruptedException {
    lock.run(() -> steps.remove(bundle));
  }

  /**
   * Installs and starts jars, each in place of the bundles of its name.
   *
   * @param together whether one that is refused keeps the others out too
   * @return why any were refused, by their locations
   */
  public Map<String, Refusal> add(List<Arrival> arrivals, boolean together)
      throws IOException, InterruptedException {
    return change(
        () -> {
          Map<String, Refusal> refusals = new LinkedHashMap<>();
          List<Candidate> candidates = new ArrayList<>();
          for (Arrival arrival : arrivals) {
            try {
              install(arrival).ifPresent(candidates::add);
            } catch (BundleException e) {
              refusals.put(arrival.location(), Refusal.of(e));
            } catch (IOException e) {
              refusals.put(arrival.location(), new Refusal(Kind.DAMAGED, FailureText.of(e)));
            }
          }
          if (together && !refusals.isEmpty()) {
            candidates.forEach(trial::withdraw);
            return refusals;
          }
          Trial.Results results = trial.run(candidates, together);
          results.refused().forEach((each, why) -> refusals.put(each.bundle().getLocation(), why));
          promoter.promote(results.passed());
          return refusals;
        });
  }

  private Optional<Candidate> install(Arrival arrival) throws IOException, BundleException {
    Jar jar = arrival.jar();
    jar.checkSignature();
    Change change = withRunning(arrival.change());
    List<Bundle> replaced = namesakes.named(jar.name());
    Optional<Bundle> same =
        replaced.stream()
            .filter(old -> Namesakes.runs(old) && BundleJars.digest(old).equals(jar.digest()))
            .findFirst();
    if (same.flatMap(probations::of).isPresent() && !Locations.isDropped(arrival.location())) {
      log.info(change.line("started", Probations.GOES_ON));
      return Optional.empty();
    }
    Scrutiny scrutiny =
        same.isPresent() || former.includes(change) ? Scrutiny.KNOWN : Scrutiny.FULL;
    return Optional.of(trial.install(change, arrival.location(), jar, replaced, scrutiny));
  }

  /**
   * Starts an installed bundle. Only a dropped one replaces the others of its name.
   *
   * @return why it was refused, if it was; it is then stopped again
   */
  public Optional<Refusal> start(Change change, Bundle bundle, int options, boolean force)
      throws IOException, InterruptedException {
    return unlessRefused(
        () -> {
          if (Namesakes.runs(bundle) || Steps.isFragment(bundle)) {
            steps.start(bundle, options);
            return Optional.empty();
          }
          requireFree(bundle);
          var candidate =
              new Candidate(
                  withRunning(change),
                  bundle,
                  Locations.isDropped(bundle.getLocation()) ? namesakes.of(bundle) : List.of(),
                  options,
                  former.includes(change) ? Scrutiny.KNOWN : Scrutiny.of(force),
                  () -> bundle.stop(options & Bundle.STOP_TRANSIENT));
          ledger.begin(bundle.getLocation(), candidate.change().subject());
          Trial.Results results = trial.run(List.of(candidate), true);
          promoter.promote(results.passed());
          return Optional.ofNullable(results.refused().get(candidate));
        });
  }

  /** Gives a bundle another jar. Throws the reason if it keeps the one that it had. */
  public void update(Change change, Bundle bundle, Jar jar, boolean force)
      throws IOException, InterruptedException {
    jar.checkSignature();
    unlessRefused(
        () -> {
          requireFree(bundle);
          log.info(change.line("updated", updater.update(change, bundle, jar, Scrutiny.of(force))));
          return bundle;
        });
  }

  /** The same for the jar that it had before, which is not compared and gets no probation. */
  public void rollBack(Change change, Bundle bundle, Jar jar)
      throws IOException, InterruptedException {
    unlessRefused(
        () -> {
          Optional<Probation> update =
              probations.of(bundle).filter(open -> open.serving().size() > 1);
          if (update.isPresent()) {
            probations.takeBack(update.get());
          } else {
            requireFree(bundle);
            updater.update(change, bundle, jar, Scrutiny.KNOWN);
          }
          log.info(change.line("went back to", ""));
          return bundle;
        });
  }

  /** Stops a bundle when its calls have ended. */
  public void stop(Change change, Bundle bundle, int options)
      throws IOException, InterruptedException {
    leave(
        change,
        bundle,
        "stopped",
        () -> {
          former.add(bundle);
          steps.stop(bundle, options);
        });
  }

  /** Removes a bundle when its calls have ended. */
  public void uninstall(Change change, Bundle bundle) throws IOException, InterruptedException {
    leave(change, bundle, "removed", () -> steps.uninstall(bundle));
  }

  /** The same for a dropped bundle on probation, whose previous version is to serve again. */
  void takeBack(Change change, Bundle bundle) throws IOException, InterruptedException {
    unlessRefused(
        () -> {
          probations.takeBack(probations.of(bundle).orElseThrow());
          logLeaving(change, "removed");
          return bundle;
        });
  }

  /** Stops the bundles that a dropped one has taken over from, if they run all the same. */
  void pauseFor(Bundle dropped) {
    namesakes.pausedBy(dropped).forEach(steps::pause);
  }

  /** What is to serve next starts first, so that calls always find a provider. */
  private void leave(Change change, Bundle bundle, String outcome, Step step)
      throws IOException, InterruptedException {
    unlessRefused(
        () -> {
          probations.endFor(List.of(bundle));
          if (bundle.getState() != Bundle.UNINSTALLED) {
            namesakes.resumeAfter(bundle);
            step.take();
          }
          logLeaving(change, outcome);
          return bundle;
        });
  }

  private void logLeaving(Change change, String outcome) {
    String now = namesakes.runningVersion(change.name());
    log.info(change.line(outcome, now.isEmpty() ? "" : now + " serves"));
  }

  /** Restarts the bundles that still use an old revision. Throws if that does not go well. */
  public void refresh() throws IOException, InterruptedException {
    lock.run(lock::refresh);
  }

  /** Waits for the changes before it only if there is something to refresh. */
  public void awaitRefresh() throws IOException, InterruptedException {
    if (container.isRunning() && container.refresher().isNeeded()) {
      lock.run(() -> {});
    }
  }

  void later(Duration delay, ChangeLock.Task task) {
    lock.later(delay, task);
  }

  /**
   * Takes no more changes.
   *
   * @param confirm whether the runtime was asked to stop, which confirms what is on probation
   */
  public void close(boolean confirm) {
    lock.close(
        () -> {
          if (confirm && container.isRunning()) {
            probations.endAll(any -> true);
          } else if (confirm) {
            probations.endInTheLedger();
          }
        });
  }

  private void requireFree(Bundle bundle) throws BundleException {
    if (container.lifecycle().isStuck(bundle)) {
      throw new BundleException("it still hangs in an earlier start or stop");
    }
  }

  private <T> T unlessRefused(Attempt<T> attempt) throws IOException, InterruptedException {
    return change(
        () -> {
          try {
            return attempt.run();
          } catch (BundleException e) {
            throw new IOException(FailureText.of(e), e);
          }
        });
  }

  /** Some changes to bundles. */
  public interface Work<T> {
    T run() throws IOException, InterruptedException;
  }

  private interface Attempt<T> {
    T run() throws IOException, BundleException, InterruptedException;
  }
}
