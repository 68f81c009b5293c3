package dev.pixmount.launcher.deploy;

import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.deploy.Refusal.Kind;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.Version;

/**
 * Turns what is in the drop folder into changes for the deployer, whose lock guards the fields
 * here.
 */
public final class DropFolder implements SynchronousBundleListener {
  static final String WAY = "drop folder";

  /** File Install sees no change when only a file's permissions do. */
  private static final Duration RECHECK = Duration.ofSeconds(1);

  private final Path folder;
  private final BundleContext context;
  private final Deployer deployer;
  private final DropReport report;

  private final DropNotes notes;

  /**
   * As {@link DropNotes#refused}, for jars that are damaged or do not start. A restart tries them.
   */
  private final Map<String, String> broken = new HashMap<>();

  /** The locations that were passed over for a newer jar when the folder was last gone through. */
  private Set<String> superseded = Set.of();

  /**
   * Locations whose bundles are installed, or have been uninstalled so lately that word of it may
   * not have reached {@link DropNotes#dismissed}.
   */
  private final Set<String> taken = ConcurrentHashMap.newKeySet();

  private List<Path> unreadable = List.of();
  private boolean recheckIsDue;

  public DropFolder(
      Path folder,
      Container container,
      Deployer deployer,
      Log log,
      DropNotes notes,
      boolean longRun) {
    this.folder = folder;
    this.deployer = deployer;
    this.notes = notes;
    report = new DropReport(deployer, log, longRun);
    context = container.context();
  }

  public void reconcile() throws IOException, InterruptedException {
    deployer.change(
        () -> {
          var listing = new DropListing(folder);
          forgetChangedFiles(listing);
          admitAll(listing);
          if (removeLeftOvers(listing) && !superseded.isEmpty()) {
            // They were held against the newer jar, which has now gone.
            notes.refused().keySet().removeAll(superseded);
            listing = new DropListing(folder);
            admitAll(listing);
          }
          forgetChangedFiles(listing);
          notes.save().run();
          superseded = listing.locationsRefusedAs(Kind.SUPERSEDED);
          dropped().forEach(deployer::pauseFor);
          report.refusals(listing);
          unreadable = listing.unreadable();
          scheduleRecheck();
          return listing;
        });
  }

  /** File Install misses a file that goes before it has first looked. */
  void reconcileSoon() {
    deployer.later(RECHECK.multipliedBy(2), this::reconcile);
  }

  private void forgetChangedFiles(DropListing listing) {
    notes
        .dismissed()
        .removeIf(
            location -> Locations.isDropped(location) && !listing.jars().containsKey(location));
    for (Map<String, String> refused : List.of(notes.refused(), broken)) {
      refused
          .entrySet()
          .removeIf(
              each ->
                  !listing.jars().containsKey(each.getKey())
                      || !each.getValue().startsWith(listing.stamp(each.getKey())));
    }
  }

  private void admitAll(DropListing listing) throws IOException, InterruptedException {
    Set<String> tried = new HashSet<>();
    do {
      dropped().forEach(bundle -> taken.add(bundle.getLocation()));
    } while (admit(listing, tried));
  }

  /** Tries the newest untried jar of each name. Returns whether there was any. */
  private boolean admit(DropListing listing, Set<String> tried)
      throws IOException, InterruptedException {
    Map<String, Arrival> byName = new LinkedHashMap<>();
    Comparator<Arrival> age = Comparator.comparing(arrival -> arrival.jar().version());
    listing
        .jars()
        .forEach(
            (location, jar) -> {
              Optional<Refusal> obstacle = obstacle(location, jar, listing);
              if (obstacle.isPresent()) {
                listing.refuse(location, obstacle.get());
              } else if (context.getBundle(location) == null
                  && !taken.contains(location)
                  && !tried.contains(location)) {
                var arrival = new Arrival(Change.to(jar, WAY, source(location)), location, jar);
                byName.merge(jar.name(), arrival, BinaryOperator.maxBy(age));
              }
            });
    byName.values().forEach(arrival -> tried.add(arrival.location()));
    deployer
        .add(List.copyOf(byName.values()), false)
        .forEach((location, refusal) -> refuse(listing, location, refusal));
    return !byName.isEmpty();
  }

  private void refuse(DropListing listing, String location, Refusal refusal) {
    listing.refuse(location, refusal);
    if (refusal.kind() != Kind.MISSING_DEPENDENCY) {
      (refusal.kind() == Kind.FALLS_SHORT ? notes.refused() : broken)
          .put(location, listing.stamp(location) + refusal.reason());
    }
  }

  /** Why a jar is not even to be tried. */
  private Optional<Refusal> obstacle(String location, Jar jar, DropListing listing) {
    if (Deployer.isPartOfRuntime(jar.name())) {
      return Optional.of(
          new Refusal(
              Kind.PART_OF_RUNTIME,
              "it is part of the runtime, of which two cannot run side by side;"
                  + " use update in the shell"));
    } else if (notes.dismissed().contains(location)) {
      return Optional.of(new Refusal(Kind.DISMISSED, "it was uninstalled or taken back"));
    }
    String earlier = notes.refused().getOrDefault(location, broken.get(location));
    if (earlier != null) {
      return Optional.of(
          new Refusal(Kind.FALLS_SHORT, earlier.substring(earlier.indexOf(' ') + 1)));
    }
    boolean installed = context.getBundle(location) != null;
    return Stream.of(context.getBundles())
        .filter(other -> jar.name().equals(other.getSymbolicName()) && !Locations.isCopy(other))
        .filter(
            other -> {
              int order = other.getVersion().compareTo(jar.version());
              return Locations.isDropped(other.getLocation())
                  ? dropped().contains(other)
                      && listing.has(other)
                      && (order > 0 || (order == 0 && !installed))
                  : Steps.isWanted(other) && order > 0;
            })
        .max(Comparator.comparing(Bundle::getVersion))
        .map(other -> superseded(jar.version(), other));
  }

  private static Refusal superseded(Version version, Bundle by) {
    return new Refusal(
        Kind.SUPERSEDED,
        by.getVersion().equals(version)
            ? Locations.fileOf(by.getLocation()) + " is the same version of the same bundle"
            : "the newer version %s of %s is installed"
                .formatted(by.getVersion(), by.getSymbolicName()));
  }

  /**
   * A bundle stays if its file is good, or if that was replaced by a bad one. Returns whether any
   * went.
   */
  private boolean removeLeftOvers(DropListing listing) throws IOException, InterruptedException {
    boolean removed = false;
    for (Bundle bundle : dropped()) {
      boolean stays =
          listing.has(bundle)
              ? !listing.refusesFileOf(bundle)
              : listing.refusesFileOf(bundle) && !hasOtherWithFile(bundle, listing);
      if (stays) {
        continue;
      }
      Change change = Change.of(bundle, WAY).from(source(bundle.getLocation()));
      if (deployer.role(bundle) == Role.ON_PROBATION && hasOtherWithFile(bundle, listing)) {
        deployer.takeBack(change, bundle);
      } else {
        deployer.uninstall(change, bundle);
      }
      removed = true;
    }
    return removed;
  }

  /** Whether another dropped bundle of its name serves or stands by, and has its file. */
  private boolean hasOtherWithFile(Bundle bundle, DropListing listing) {
    return Stream.of(context.getBundles())
        .filter(other -> !other.equals(bundle) && deployer.role(other) != Role.CANDIDATE)
        .filter(listing::has)
        .anyMatch(other -> other.getSymbolicName().equals(bundle.getSymbolicName()));
  }

  private void scheduleRecheck() {
    if (!unreadable.isEmpty() && !recheckIsDue) {
      recheckIsDue = true;
      deployer.later(
          RECHECK,
          () -> {
            recheckIsDue = false;
            if (unreadable.stream().anyMatch(Files::isReadable)) {
              reconcile();
            }
            scheduleRecheck();
          });
    }
  }

  /** It is added after the listener that dismisses a bundle which is uninstalled by hand. */
  @Override
  public void bundleChanged(BundleEvent event) {
    if (event.getType() == BundleEvent.UNINSTALLED) {
      taken.remove(event.getBundle().getLocation());
    }
  }

  private static String source(String location) {
    return Locations.fileOf(location) + " in the drop folder";
  }

  /** Those that stand by, or hang in their trial, are the deployer's to remove. */
  private List<Bundle> dropped() {
    return Stream.of(context.getBundles())
        .filter(bundle -> Locations.isDropped(bundle.getLocation()))
        .filter(bundle -> deployer.role(bundle).isLive())
        .toList();
  }
}
