package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.deploy.Refusal.Kind;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.framework.Refresher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.Version;

/**
 * Keeps the framework in step with the drop folder. A dropped bundle pauses any other of its name,
 * which resumes when it goes.
 */
public final class DropFolder implements SynchronousBundleListener {
  private final Path folder;
  private final BundleContext context;

  private final Takeover takeover;
  private final Standby standby;
  private final Refresher refresher;
  private final DropReport report;

  /** Locations that someone uninstalled by hand: their files stay out until they change. */
  private final Set<String> dismissed;

  /** Locations that failed a trial in a way that will not mend itself. */
  private final Map<String, Refusal> broken = new HashMap<>();

  /**
   * The locations that were installed when the folder was last gone through. One that has gone
   * since was uninstalled by hand, even if word of that has yet to reach {@link #dismissed}.
   */
  private Set<String> taken = Set.of();

  public DropFolder(
      Path folder, Container container, Log log, Set<String> dismissed, boolean longRun) {
    this.folder = folder;

    this.dismissed = dismissed;
    report = new DropReport(log, longRun);
    context = container.context();
    takeover = new Takeover(container, log);
    standby = new Standby(context, log);
    refresher = container.refresher();
  }

  /** Whether what is happening on this thread is this class's doing. */
  public boolean isAtWork() {
    return Thread.holdsLock(this);
  }

  public synchronized void reconcile() throws IOException, BundleException, InterruptedException {
    synchronized (refresher) {
      var listing = new DropListing(folder);
      List<Bundle> before = dropped();
      Set<String> known = taken;
      taken = Set.of();
      admit(listing, known);
      settle(listing, before);
      taken = dropped().stream().map(Bundle::getLocation).collect(Collectors.toSet());
      report.refusals(listing);
      dropped().stream()
          .filter(bundle -> !before.contains(bundle))
          .forEach(bundle -> report.change("started", bundle));
      refresher.refresh();
      standby.revive();
    }
  }

  private void admit(DropListing listing, Set<String> known)
      throws BundleException, InterruptedException {
    dismissed.removeIf(
        location -> DropListing.isDropped(location) && !listing.jars().containsKey(location));
    broken.keySet().retainAll(listing.jars().keySet());
    Map<String, Jar> fresh = new LinkedHashMap<>();
    listing
        .jars()
        .forEach(
            (location, jar) -> {
              Optional<Refusal> obstacle = obstacle(location, jar, listing);
              if (obstacle.isPresent()) {
                listing.refuse(location, obstacle.get());
              } else if (context.getBundle(location) == null
                  && !known.contains(location)
                  && !dismissed.contains(location)) {
                fresh.put(location, jar);
              }
            });
    takeover
        .attempt(fresh)
        .forEach(
            (location, refusal) -> {
              listing.refuse(location, refusal);
              if (refusal.kind() != Kind.MISSING_DEPENDENCY) {
                broken.put(location, refusal);
              }
            });
  }

  /** Why a jar is not even to be tried. */
  private Optional<Refusal> obstacle(String location, Jar jar, DropListing listing) {
    if (Takeover.isPartOfRuntime(jar)) {
      return Optional.of(
          new Refusal(
              Kind.PART_OF_RUNTIME,
              "it is part of the runtime, of which two cannot run side by side;"
                  + " use update in the shell"));
    }
    if (broken.containsKey(location)) {
      return Optional.of(broken.get(location));
    }
    boolean installed = context.getBundle(location) != null;
    return Stream.of(context.getBundles())
        .filter(other -> jar.name().equals(other.getSymbolicName()))
        .filter(
            other -> {
              int order = other.getVersion().compareTo(jar.version());
              return DropListing.isDropped(other.getLocation())
                  ? listing.has(other) && (order > 0 || (order == 0 && !installed))
                  : Standby.isWanted(other) && order > 0;
            })
        .max(Comparator.comparing(Bundle::getVersion))
        .map(other -> superseded(jar.version(), other));
  }

  private static Refusal superseded(Version version, Bundle by) {
    return new Refusal(
        Kind.SUPERSEDED,
        by.getVersion().equals(version)
            ? DropListing.fileOf(by.getLocation()) + " is the same version of the same bundle"
            : "the newer version %s of %s is installed"
                .formatted(by.getVersion(), by.getSymbolicName()));
  }

  /** Starts what is to serve before it retires anything, so that calls always find a provider. */
  private void settle(DropListing listing, List<Bundle> before) throws BundleException {
    Comparator<Bundle> preference =
        Comparator.comparing(listing::has).thenComparing(Bundle::getVersion);
    Map<String, Bundle> winners = new HashMap<>();
    for (Bundle bundle : dropped()) {
      // One stays if its file is good, or if that was replaced by a bad one.
      if (listing.has(bundle) != listing.refusesFileOf(bundle)) {
        winners.merge(bundle.getSymbolicName(), bundle, BinaryOperator.maxBy(preference));
      }
    }
    for (Bundle bundle : dropped()) {
      Bundle winner = winners.get(bundle.getSymbolicName());
      if (winner == null) {
        standby.resume(bundle);
      } else if (winner.equals(bundle)) {
        continue;
      } else if (listing.has(bundle) && !listing.refusesFileOf(bundle)) {
        listing.refuse(bundle.getLocation(), superseded(bundle.getVersion(), winner));
      }
      if (before.contains(bundle)) {
        report.change("removed", bundle);
      }
      bundle.uninstall();
    }
    winners.values().forEach(standby::pause);
  }

  /**
   * When a dropped bundle is stopped or started by hand, the others of its name do the opposite.
   */
  @Override
  public void bundleChanged(BundleEvent event) {
    Bundle bundle = event.getBundle();
    if (isAtWork() || !DropListing.isDropped(bundle.getLocation())) {
      return;
    }
    if (event.getType() == BundleEvent.STARTED) {
      standby.pause(bundle);
    } else if (event.getType() == BundleEvent.UNINSTALLED
        || (event.getType() == BundleEvent.STOPPED && !Standby.isWanted(bundle))) {
      standby.resume(bundle);
    }
  }

  private List<Bundle> dropped() {
    return Stream.of(context.getBundles())
        .filter(bundle -> DropListing.isDropped(bundle.getLocation()))
        .toList();
  }
}
