package dev.pixmount.registry.providers;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Operation;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/**
 * A service's properties, checked, and who published them. Plain data only. This much is all that
 * tracking, leasing and draining know of a provider.
 */
sealed interface Declaration permits FormatDeclaration, OperationDeclaration {
  /** Throws {@link IllegalArgumentException}, with the reason, if a property is invalid. */
  static Declaration of(ServiceReference<?> service, Bundle bundle, String digest) {
    Publisher publisher = Publisher.of(service, bundle, digest);
    if (isFormat(service) && isOperation(service)) {
      throw new IllegalArgumentException("one service cannot be a format and an operation");
    }
    return isFormat(service)
        ? FormatDeclaration.of(service, publisher)
        : OperationDeclaration.of(service, publisher);
  }

  static boolean isFormat(ServiceReference<?> service) {
    return ServiceProperties.isA(Creator.class, service)
        || ServiceProperties.isA(Encoder.class, service);
  }

  static boolean isOperation(ServiceReference<?> service) {
    return ServiceProperties.isA(Operation.class, service);
  }

  String name();

  Publisher publisher();

  /** Whether an earlier version of the same bundle declared the same. */
  boolean succeeds(Declaration old);

  /** Whether both are the same format, or the same operation. */
  default boolean isNamesakeOf(Declaration other) {
    return getClass() == other.getClass() && name().equals(other.name());
  }

  /** Whether a bundle's code is behind the service, as its owner or its extender. */
  default boolean isFrom(long id) {
    return bundleId() == id || extenderId() == id;
  }

  default int ranking() {
    return publisher().ranking();
  }

  default long serviceId() {
    return publisher().serviceId();
  }

  default long bundleId() {
    return publisher().bundleId();
  }

  default long extenderId() {
    return publisher().extenderId();
  }

  default String bundleName() {
    return publisher().bundleName();
  }

  default String bundleVersion() {
    return publisher().bundleVersion();
  }

  default String bundleDigest() {
    return publisher().bundleDigest();
  }
}
