package dev.pixmount.launcher.deploy;

import dev.pixmount.contracts.Role;
import dev.pixmount.contracts.Trials;
import dev.pixmount.launcher.framework.Container;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Bundle;

/** Each bundle's role, and the registry that goes by them. It is thread-safe. */
final class Roles {
  private final Container container;
  private volatile Map<Long, Role> byId = Map.of();

  Roles(Container container) {
    this.container = container;
  }

  /** Those of the bundles that are not simply serving. */
  Map<Long, Role> all() {
    return byId;
  }

  Role of(Bundle bundle) {
    return byId.getOrDefault(bundle.getBundleId(), Role.SERVING);
  }

  void assign(Bundle bundle, Role role) {
    assign(Map.of(bundle, role));
  }

  /** Changes several roles in one step, so that no call falls between two providers. */
  void assign(Map<Bundle, Role> changes) {
    synchronized (this) {
      Map<Long, Role> next = new HashMap<>(byId);
      changes.forEach((bundle, role) -> next.put(bundle.getBundleId(), role));
      next.values().removeIf(Role.SERVING::equals);
      byId = Map.copyOf(next);
    }
    if (container.isRunning()) {
      container.services(Trials.class, any -> true).forEach(Trials::rolesChanged);
    }
  }

  /** The registry that serves, and not one that is itself a candidate. */
  Optional<Trials> registry() {
    return container.services(Trials.class, bundle -> of(bundle).isLive()).stream().findFirst();
  }

  boolean provides(Bundle bundle) {
    return registry().filter(registry -> registry.provides(bundle)).isPresent();
  }
}
