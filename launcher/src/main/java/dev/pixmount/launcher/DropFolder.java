package dev.pixmount.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.Version;

/**
 * Keeps the framework in step with the drop folder.
 *
 * <p>A dropped bundle's location is {@code drop:<digest>:<file name>}, so the framework alone tells
 * what has been taken in. It pauses any namesake from elsewhere, which resumes when it goes.
 */
final class DropFolder implements SynchronousBundleListener {
  private static final String SCHEME = "drop:";
  private static final Pattern RUNTIME =
      Pattern.compile(
          "org\\.apache\\.felix\\.(framework|scr|log|configadmin|fileinstall|gogo\\..*)|org\\.jline");

  private final Path folder;
  private final BundleContext context;
  private final Log log;
  private final Takeover takeover;
  private final Namesakes namesakes;
  private final Refresher refresher;
  private final boolean chatty;

  /** Locations that someone uninstalled by hand: their files stay out until they change. */
  private final Set<String> dismissed;

  /** Locations that failed to start; unlike a missing dependency, that will not mend itself. */
  private final Map<String, String> broken = new HashMap<>();

  private Map<String, String> complaints = Map.of();

  DropFolder(Path folder, Container container, Log log, Set<String> dismissed, boolean chatty) {
    this.folder = folder;
    this.log = log;
    this.dismissed = dismissed;
    this.chatty = chatty;
    context = container.context();
    takeover = new Takeover(context, log);
    namesakes = new Namesakes(context, log);
    refresher = container.refresher();
  }

  static boolean holds(String location) {
    return location.startsWith(SCHEME);
  }

  /** Whether what is happening on this thread is this class's doing. */
  boolean isAtWork() {
    return Thread.holdsLock(this);
  }

  synchronized void reconcile() throws IOException, BundleException, InterruptedException {
    synchronized (refresher) {
      apply();
      refresher.refresh();
      namesakes.revive();
    }
  }

  private void apply() throws IOException, BundleException, InterruptedException {
    Map<String, String> problems = new TreeMap<>();
    Map<String, Jar> present = read(problems);
    dismissed.removeIf(location -> holds(location) && !present.containsKey(location));
    broken.keySet().retainAll(present.keySet());

    Map<String, Jar> fresh = new LinkedHashMap<>();
    present.forEach(
        (location, jar) -> {
          Optional<String> obstacle = obstacle(location, jar, present);
          obstacle.ifPresent(reason -> problems.put(fileOf(location), reason));
          if (obstacle.isEmpty()
              && context.getBundle(location) == null
              && !dismissed.contains(location)) {
            fresh.put(location, jar);
          }
        });
    takeover
        .attempt(fresh)
        .forEach(
            (location, reason) -> {
              problems.put(fileOf(location), reason);
              if (!reason.startsWith("it needs")) {
                broken.put(location, reason);
              }
            });
    settle(present, problems);

    problems.forEach(
        (file, reason) -> {
          if (!reason.equals(complaints.get(file))) {
            log.error(file + " in the drop folder is not used: " + reason);
          }
        });
    complaints = problems;
    fresh.keySet().stream()
        .map(context::getBundle)
        .filter(Objects::nonNull)
        .forEach(bundle -> announce("started", bundle));
  }

  private Map<String, Jar> read(Map<String, String> problems) throws IOException {
    Map<String, Jar> present = new LinkedHashMap<>();
    for (Path file : Folders.jars(folder)) {
      try {
        Jar jar = Jar.read(file);
        present.put(SCHEME + jar.digest().substring(0, 16) + ":" + Folders.name(file), jar);
      } catch (NoSuchFileException e) {
        // It has been deleted since the listing.
      } catch (IOException e) {
        problems.put(Folders.name(file), Reasons.of(e));
      }
    }
    return present;
  }

  /**
   * Why a jar is not even to be tried. It may take a newer one's place only if that one's file is
   * gone.
   */
  private Optional<String> obstacle(String location, Jar jar, Map<String, Jar> present) {
    if (RUNTIME.matcher(jar.name()).matches()) {
      return Optional.of(
          "it is part of the runtime, of which two cannot run side by side; use update in the shell");
    }
    if (broken.containsKey(location)) {
      return Optional.of(broken.get(location));
    }
    return Stream.of(context.getBundles())
        .filter(
            other ->
                jar.name().equals(other.getSymbolicName())
                    && other.getVersion().compareTo(jar.version()) > 0)
        .filter(
            other ->
                holds(other.getLocation())
                    ? present.containsKey(other.getLocation())
                    : Namesakes.isWanted(other))
        .map(Bundle::getVersion)
        .max(Version::compareTo)
        .map(newer -> "the newer version " + newer + " of " + jar.name() + " is installed");
  }

  /** Starts what is to serve before it retires anything, so that calls always find a provider. */
  private void settle(Map<String, Jar> present, Map<String, String> problems)
      throws BundleException {
    List<Bundle> dropped =
        Stream.of(context.getBundles()).filter(bundle -> holds(bundle.getLocation())).toList();
    Map<String, Bundle> winners = new HashMap<>();
    for (Bundle bundle : dropped) {
      // One whose file was replaced by a bad one keeps serving.
      boolean stays =
          present.containsKey(bundle.getLocation())
              ? obstacle(
                      bundle.getLocation(),
                      requireNonNull(present.get(bundle.getLocation())),
                      present)
                  .isEmpty()
              : problems.containsKey(fileOf(bundle.getLocation()));
      if (stays) {
        winners.merge(
            bundle.getSymbolicName(),
            bundle,
            (first, second) -> prefers(second, first, present) ? second : first);
      }
    }
    for (Bundle bundle : dropped) {
      if (!winners.containsKey(bundle.getSymbolicName())) {
        namesakes.resume(bundle);
      }
      if (!winners.containsValue(bundle)) {
        announce("removed", bundle);
        bundle.uninstall();
      }
    }
    winners.values().forEach(namesakes::pause);
  }

  private static boolean prefers(Bundle challenger, Bundle holder, Map<String, Jar> present) {
    return Comparator.<Bundle, Boolean>comparing(
                bundle -> present.containsKey(bundle.getLocation()))
            .thenComparing(Bundle::getVersion)
            .compare(challenger, holder)
        > 0;
  }

  /** When a dropped bundle is stopped or started by hand, its namesakes do the opposite. */
  @Override
  public void bundleChanged(BundleEvent event) {
    Bundle bundle = event.getBundle();
    if (isAtWork() || !holds(bundle.getLocation())) {
      return;
    }
    if (event.getType() == BundleEvent.STARTED) {
      namesakes.pause(bundle);
    } else if (event.getType() == BundleEvent.UNINSTALLED
        || (event.getType() == BundleEvent.STOPPED && !Namesakes.isWanted(bundle))) {
      namesakes.resume(bundle);
    }
  }

  private void announce(String what, Bundle bundle) {
    if (chatty) {
      log.info(
          what
              + " "
              + bundle.getSymbolicName()
              + " "
              + bundle.getVersion()
              + " ("
              + fileOf(bundle.getLocation())
              + " in the drop folder)");
    }
  }

  private static String fileOf(String location) {
    return location.substring(location.indexOf(':', SCHEME.length()) + 1);
  }
}
