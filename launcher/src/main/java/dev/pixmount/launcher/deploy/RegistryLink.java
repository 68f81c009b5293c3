package dev.pixmount.launcher.deploy;

import dev.pixmount.contracts.Deployment;
import dev.pixmount.contracts.Role;
import dev.pixmount.launcher.framework.BundleJars;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRevision;

/** What the registry may ask of the deployer, on any thread. */
final class RegistryLink implements Deployment {
  private final Roles roles;
  private final Probations probations;

  /** The registry asks once for each service, and a bundle may have dozens. */
  private final Map<BundleRevision, String> digests =
      Collections.synchronizedMap(new WeakHashMap<>());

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
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    String digest = digests.getOrDefault(revision, "");
    if (digest.isEmpty()) {
      digest = BundleJars.digest(bundle);
      digests.put(revision, digest);
    }
    return digest;
  }

  @Override
  public void crashed(long bundleId, String cause) {
    probations.crashed(bundleId, cause);
  }
}
