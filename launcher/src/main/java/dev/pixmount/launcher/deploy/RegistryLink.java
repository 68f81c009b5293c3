package dev.pixmount.launcher.deploy;

import dev.pixmount.contracts.Deployment;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.framework.BundleJars;
import java.util.Map;
import org.osgi.framework.Bundle;

/** What the registry may ask of the deployer, on any thread. */
final class RegistryLink implements Deployment {
  private final Roles roles;
  private final Probations probations;

  RegistryLink(Roles roles, Probations probations) {
    this.roles = roles;
    this.probations = probations;
  }

  @Override
  public Map<Long, Role> roles() {
    return roles.all();
  }

  @Override
  public String digest(Bundle bundle) {
    return BundleJars.digest(bundle);
  }

  @Override
  public void crashed(long bundleId, String cause) {
    probations.crashed(bundleId, cause);
  }
}
