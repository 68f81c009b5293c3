package dev.pixmount.registry.providers;

import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/**
 * Who published a service, and at what rank.
 *
 * @param extenderId the bundle that publishes the service in the other's name, or else that one
 */
record Publisher(
    int ranking,
    long serviceId,
    long bundleId,
    long extenderId,
    String bundleName,
    String bundleVersion,
    String bundleDigest) {

  /** A service property by which an extender that publishes for other bundles names itself. */
  private static final String EXTENDER = "pixmount.extender.id";

  static Publisher of(ServiceReference<?> service, Bundle bundle, String digest) {
    return new Publisher(
        service.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0,
        (Long) service.getProperty(Constants.SERVICE_ID),
        bundle.getBundleId(),
        service.getProperty(EXTENDER) instanceof Long id ? id : bundle.getBundleId(),
        String.valueOf(bundle.getSymbolicName()),
        bundle.getVersion().toString(),
        digest);
  }

  @Override
  public String toString() {
    return bundleName + " " + bundleVersion;
  }
}
