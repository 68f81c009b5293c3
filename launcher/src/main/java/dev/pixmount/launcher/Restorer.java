package dev.pixmount.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Before a framework starts, makes its bundles those of the state and of today's distribution. */
record Restorer(BundleContext context, Store store, Log log) {
  /** Returns the state that now holds. */
  State restore(State saved) throws IOException, BundleException {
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
        log.error(entry.getValue().name() + " could not be restored: " + Reasons.of(e));
      }
    }
    return wanted;
  }

  /** Shipped bundles are known by name, since the distribution may have moved or changed. */
  private State withDistribution(State saved) {
    State wanted = State.empty();
    wanted.removed().addAll(saved.removed());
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
              if (shipped.console() || !saved.removed().contains(name)) {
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

  private Bundle install(String location, State.Entry entry) throws IOException, BundleException {
    if (entry.jars().get(0).equals(State.IN_PLACE)) {
      return context.installBundle(location);
    }
    Bundle bundle = context.getBundle(location);
    Optional<Jar> cached = bundle == null ? Optional.empty() : Store.contentOf(bundle);
    Optional<Jar> stored = store.jar(entry);
    if (stored.isEmpty()
        && cached.isPresent()
        && cached.get().digest().equals(entry.jars().get(0))) {
      store.keep(cached.get());
      return requireNonNull(bundle);
    }
    Jar jar = stored.orElseThrow(() -> new IOException("its jar is lost; install it again"));
    if (bundle == null) {
      return context.installBundle(location, jar.open());
    }
    if (!cached.map(Jar::digest).equals(Optional.of(jar.digest()))) {
      bundle.update(jar.open());
    }
    return bundle;
  }

  /** Until the framework starts, this only marks the bundle. */
  private static void mark(Bundle bundle, boolean started) throws BundleException {
    if (Takeover.isFragment(bundle)) {
      return;
    }
    if (started) {
      bundle.start();
    } else {
      bundle.stop();
    }
  }
}
