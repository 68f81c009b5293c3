package dev.pixmount.launcher.home;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.Locations;
import dev.pixmount.launcher.deploy.Steps;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.BundleJars;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Before a framework starts, makes its bundles those of the state and of today's distribution. */
public record Restorer(BundleContext context, JarStore store, Log log) {
  /** Returns the state that now holds. */
  public State restore(State saved) throws IOException, BundleException {
    takeBackUnconfirmed(saved);
    State wanted = withDistribution(saved);
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getBundleId() != 0 && !wanted.bundles().containsKey(bundle.getLocation())) {
        bundle.uninstall();
      }
    }
    for (Map.Entry<String, State.Entry> entry : wanted.bundles().entrySet()) {
      try {
        mark(install(entry.getKey(), entry.getValue()), entry.getValue().started());
      } catch (IOException | BundleException e) {
        log.error(entry.getValue().name() + " could not be restored: " + FailureText.of(e));
      }
    }
    Stream.of(context.getBundles()).forEach(this::reportHidden);
    return wanted;
  }

  /** A version that ended the process, by a crash in native code for example, would do so again. */
  private void takeBackUnconfirmed(State saved) {
    Map.copyOf(saved.unconfirmed())
        .forEach(
            (location, change) -> {
              saved.undo(location);
              log.error(
                  "restart: took back %s; the last run ended unasked, or with it hanging, before it was confirmed"
                      .formatted(change.subject()));
            });
  }

  /** The user's own jar stays through an upgrade of the distribution, but not in silence. */
  private void reportHidden(Bundle bundle) {
    JarStore.Shipped shipped = store.shipped().get(bundle.getSymbolicName());
    if (shipped == null) {
      return;
    }
    Bundle newest =
        Stream.of(context.getBundles())
            .filter(other -> bundle.getSymbolicName().equals(other.getSymbolicName()))
            .max(Comparator.comparing(Bundle::getVersion))
            .orElseThrow();
    if (newest.getVersion().compareTo(shipped.jar().version()) < 0) {
      log.error(
          "%s %s, which you installed, hides the newer %s of this distribution; to use that, run: update %d %s"
              .formatted(
                  bundle.getSymbolicName(),
                  bundle.getVersion(),
                  shipped.jar().version(),
                  bundle.getBundleId(),
                  shipped.location()));
    }
  }

  /** Shipped bundles are known by name, since the distribution may have moved or changed. */
  private State withDistribution(State saved) {
    State wanted = State.empty();
    wanted.removed().addAll(saved.removed());
    wanted.refused().putAll(saved.refused());
    wanted.removed().addAll(installedBeforeShipped(saved));
    store
        .shipped()
        .forEach(
            (name, shipped) -> {
              var asShipped =
                  new State.Entry(name, true, List.of(State.SHIPPED), !shipped.console());
              State.Entry entry =
                  saved.bundles().values().stream()
                      .filter(known -> known.shipped() && known.name().equals(name))
                      .findFirst()
                      .orElse(asShipped);
              if (shipped.console() || !wanted.removed().contains(name)) {
                wanted.bundles().put(shipped.location(), shipped.console() ? asShipped : entry);
              }
            });
    saved
        .bundles()
        .forEach(
            (location, entry) -> {
              boolean usersOwn =
                  !entry.shipped()
                      || (!store.shipped().containsKey(entry.name())
                          && !entry.jars().get(0).equals(State.SHIPPED));
              if (usersOwn) {
                wanted.bundles().putIfAbsent(location, entry);
              }
            });
    return wanted;
  }

  /** A bundle that the user installed before it came with the distribution keeps its place. */
  private List<String> installedBeforeShipped(State saved) {
    Set<String> known =
        saved.bundles().values().stream()
            .filter(State.Entry::shipped)
            .map(State.Entry::name)
            .collect(Collectors.toSet());
    return saved.bundles().entrySet().stream()
        .filter(entry -> !Locations.isDropped(entry.getKey()))
        .map(entry -> entry.getValue().name())
        .filter(name -> store.shipped().containsKey(name) && !known.contains(name))
        .toList();
  }

  private Bundle install(String location, State.Entry entry) throws IOException, BundleException {
    if (entry.jars().get(0).equals(State.IN_PLACE)) {
      return context.installBundle(location);
    }
    Bundle bundle = context.getBundle(location);
    Optional<Jar> stored = store.jar(entry);
    if (stored.isEmpty() && bundle != null) {
      Optional<Jar> cached = BundleJars.of(bundle);
      if (cached.isPresent() && cached.get().digest().equals(entry.jars().get(0))) {
        store.keep(cached.get());
        return bundle;
      }
    }
    Jar jar = stored.orElseThrow(() -> new IOException("its jar is lost; install it again"));
    if (bundle == null) {
      return context.installBundle(location, jar.open());
    }
    if (!BundleJars.runsFrom(bundle, jar)) {
      bundle.update(jar.open());
    }
    return bundle;
  }

  /** Until the framework starts, this only marks the bundle. */
  private static void mark(Bundle bundle, boolean started) throws BundleException {
    if (Steps.isFragment(bundle)) {
      return;
    }
    if (started) {
      bundle.start();
    } else {
      bundle.stop();
    }
  }
}
