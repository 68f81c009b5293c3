package dev.pixmount.launcher.process;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.BundleChanges;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.deploy.Change;
import dev.pixmount.launcher.deploy.Deployer;
import dev.pixmount.launcher.deploy.Locations;
import dev.pixmount.launcher.deploy.Refusal;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.home.JarStore;
import dev.pixmount.launcher.home.Journal;
import dev.pixmount.launcher.maven.MavenRepository;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Turns the shell's commands into changes for the deployer, and logs those that are refused. */
final class ShellChanges implements BundleChanges {
  private static final String NOT_INSTALLED = " was not installed: ";
  private static final String NOT_STARTED = " was not started: ";
  private static final String UNCHANGED = " cannot be used, so nothing was changed: ";

  private final Container container;
  private final Deployer deployer;
  private final JarStore store;
  private final Journal journal;
  private final MavenRepository maven;
  private final Log log;

  ShellChanges(
      Container container,
      Deployer deployer,
      JarStore store,
      Journal journal,
      MavenRepository maven,
      Log log) {
    this.container = container;
    this.deployer = deployer;
    this.store = store;
    this.journal = journal;
    this.maven = maven;
    this.log = log;
  }

  @Override
  public Bundle install(String source, Checks checks) throws IOException, InterruptedException {
    boolean known = container.context().getBundle(source) != null;
    var from = new JarSource(source);
    Bundle bundle = install("install", from, checks);
    if (!known) {
      log.info(
          deployer
              .withRunning(Change.of(bundle, "install"))
              .from(from.name())
              .line("installed", ""));
    }
    return bundle;
  }

  private Bundle install(String way, JarSource from, Checks checks)
      throws IOException, InterruptedException {
    String failure = from.name() + NOT_INSTALLED;
    Bundle known = container.context().getBundle(from.url());
    if (known != null) {
      Change change = Change.of(known, way).from(from.name());
      return attempt(change, from.name() + " is installed already, but ", checks, () -> known);
    } else if (from.isReference()) {
      Change change = Change.unreadable(way, from.name());
      return attempt(change, failure, checks, () -> deployer.install(from.url(), Optional.empty()));
    }
    Jar jar = read(way, from, failure);
    Change change = deployer.withRunning(Change.to(jar, way, from.name()));
    return attempt(change, failure, checks, () -> deployer.install(from.url(), Optional.of(jar)));
  }

  /** A refused jar goes again, unless it only lacks a dependency that may be installed next. */
  @Override
  public void start(String source, int options, Checks checks)
      throws IOException, InterruptedException {
    boolean known = container.context().getBundle(source) != null;
    var from = new JarSource(source);
    Bundle bundle = install("start", from, checks);
    Change change = Change.of(bundle, "start").from(from.name());
    Optional<Refusal> refusal = deployer.start(change, bundle, options, checks.force());
    if (refusal.isPresent()) {
      if (!known && refusal.get().kind() != Refusal.Kind.MISSING_DEPENDENCY) {
        deployer.discard(bundle);
      }
      throw refuse(
          deployer.withRunning(change), change.name() + NOT_STARTED, refusal.get().reason());
    }
  }

  @Override
  public void start(Bundle bundle, int options, Checks checks)
      throws IOException, InterruptedException {
    Change change = deployer.withRunning(Change.of(bundle, "start"));
    attempt(
        change,
        change.name() + NOT_STARTED,
        checks,
        () -> {
          Optional<Refusal> refusal = deployer.start(change, bundle, options, checks.force());
          if (refusal.isPresent()) {
            throw new IOException(refusal.get().reason());
          }
          return bundle;
        });
  }

  @Override
  public void stop(Bundle bundle, int options) throws IOException, InterruptedException {
    if (bundle.getBundleId() == 0) {
      endRun(bundle);
      return;
    }
    Change change = Change.of(bundle, "stop");
    attempt(
        change,
        change.name() + " was not stopped: ",
        () -> {
          deployer.stop(change, bundle, options);
          return bundle;
        });
  }

  private static void endRun(Bundle framework) throws IOException {
    try {
      framework.stop();
    } catch (BundleException e) {
      throw new IOException("the framework was not stopped: " + FailureText.of(e), e);
    }
  }

  @Override
  public void uninstall(Bundle bundle) throws IOException, InterruptedException {
    Change change = Change.of(bundle, "uninstall");
    attempt(
        change,
        change.name() + " was not uninstalled: ",
        () ->
            deployer.change(
                () -> {
                  deployer.uninstall(change, bundle);
                  journal.dismiss(bundle.getLocation());
                  return bundle;
                }));
  }

  @Override
  public void update(Bundle bundle, String source, Checks checks)
      throws IOException, InterruptedException {
    requireChangeable(bundle);
    if (Locations.isDropped(source)) {
      throw new IOException(
          "%s is from the drop folder; replace the file %s there"
              .formatted(bundle.getSymbolicName(), Locations.fileOf(source)));
    }
    var from = new JarSource(source);
    String failure = from.name() + UNCHANGED;
    Jar jar = read("update", from, failure);
    deployer.change(
        () -> {
          Change change = Change.to(jar, "update", from.name()).after(versionOf(bundle));
          if (!jar.name().equals(bundle.getSymbolicName())) {
            throw refuse(
                change, failure, "it is " + jar.name() + ", not " + bundle.getSymbolicName());
          }
          attempt(
              change,
              failure,
              checks,
              () -> {
                deployer.update(change, bundle, jar, checks.force());
                return bundle;
              });
          return refreshAfter(change);
        });
  }

  @Override
  public void rollBack(Bundle bundle) throws IOException, InterruptedException {
    requireChangeable(bundle);
    deployer.change(
        () -> {
          List<Jar> earlier = journal.earlierJars(bundle);
          if (earlier.isEmpty()) {
            throw new IOException(
                bundle.getSymbolicName()
                    + wayBackFromDrop(bundle)
                        .map(" is from the drop folder; "::concat)
                        .orElse(" has no earlier version to go back to"));
          }
          Change change = Change.to(earlier.get(0), "rollback", "").after(versionOf(bundle));
          journal.expectRollback(Optional.of(bundle));
          try {
            attempt(
                change,
                change.name() + " " + change.version() + UNCHANGED,
                () -> {
                  deployer.rollBack(change, bundle, earlier.get(0));
                  return bundle;
                });
          } finally {
            journal.expectRollback(Optional.empty());
          }
          return refreshAfter(change);
        });
  }

  @Override
  public List<String> history(Bundle bundle) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Jar jar : journal.earlierJars(bundle)) {
      lines.add(
          "  rollback %s: %s, sha256 %s".formatted(lines.size() + 1, jar.version(), jar.digest()));
    }
    wayBackFromDrop(bundle).ifPresent(advice -> lines.add("  " + advice));
    if (!lines.isEmpty()) {
      Change now = Change.of(bundle, "");
      String state = role(bundle) == Role.ON_PROBATION ? ", on probation" : "";
      lines.add(0, "%s %s, sha256 %s%s".formatted(now.name(), now.version(), now.digest(), state));
    }
    return lines;
  }

  private static Optional<String> wayBackFromDrop(Bundle bundle) {
    return Optional.of(bundle.getLocation())
        .filter(Locations::isDropped)
        .map(
            dropped ->
                "to go back, delete the file "
                    + Locations.fileOf(dropped)
                    + " from the drop folder, or copy the earlier jar over it");
  }

  @Override
  public Role role(Bundle bundle) {
    return deployer.role(bundle);
  }

  @Override
  public void awaitRefresh() throws IOException, InterruptedException {
    deployer.awaitRefresh();
  }

  private Change refreshAfter(Change change) throws IOException, InterruptedException {
    try {
      deployer.refresh();
      return change;
    } catch (IOException e) {
      log.error("the refresh after a change failed: " + e.getMessage());
      throw new IOException(
          "%s is now at %s, but %s".formatted(change.name(), change.version(), e.getMessage()));
    }
  }

  private void requireChangeable(Bundle bundle) throws IOException {
    String name = bundle.getSymbolicName();
    JarStore.Shipped shipped = store.shipped().get(name);
    if (bundle.getBundleId() == 0 || (shipped != null && shipped.console())) {
      throw new IOException(name + " runs this shell, and changes only with the distribution");
    } else if (Locations.isCopy(bundle) || !role(bundle).isLive()) {
      throw new IOException(
          "bundle %s only stands by for another version of %s"
              .formatted(bundle.getBundleId(), name));
    } else if (bundle.getLocation().startsWith(Locations.THIS_RUN)) {
      throw new IOException(name + " runs the server, and changes only with the distribution");
    }
  }

  private static String versionOf(Bundle bundle) {
    return bundle.getVersion().toString();
  }

  private Jar read(String way, JarSource from, String failure)
      throws IOException, InterruptedException {
    return attempt(Change.unreadable(way, from.name()), failure, () -> from.read(maven));
  }

  private <T> T attempt(Change change, String failure, Checks checks, Deployer.Work<T> work)
      throws IOException, InterruptedException {
    String wanted = checks.sha256().orElse(change.digest());
    if (!wanted.equals(change.digest())) {
      throw refuse(
          change,
          failure,
          change.digest().isEmpty()
              ? "it has no SHA-256, since it is not copied in as a jar"
              : "its SHA-256 is " + change.digest() + ", not " + wanted);
    }
    return attempt(change, failure, work);
  }

  private <T> T attempt(Change change, String failure, Deployer.Work<T> work)
      throws IOException, InterruptedException {
    try {
      return work.run();
    } catch (IOException e) {
      throw refuse(change, failure, FailureText.of(e));
    } catch (InterruptedException e) {
      log.error(change.line("refused", "it was interrupted"));
      throw e;
    }
  }

  private IOException refuse(Change change, String failure, String reason) {
    log.error(change.line("refused", reason));
    return new IOException(failure + reason);
  }
}
