package dev.pixmount.registry;

import dev.pixmount.contracts.Deployment;
import dev.pixmount.contracts.Role;
import java.util.Map;
import org.osgi.framework.Bundle;

/** Stands in for the launcher in another OSGi framework, where every bundle serves at once. */
final class NoLauncher implements Deployment {
  @Override
  public Map<Long, Role> roles() {
    return Map.of();
  }

  @Override
  public String digest(Bundle bundle) {
    return "";
  }

  @Override
  public void crashed(long bundleId, String cause) {}
}
