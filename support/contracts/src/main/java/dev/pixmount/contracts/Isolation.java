package dev.pixmount.contracts;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/** The registry, for those who must not run a codec's code in this process either. */
public interface Isolation {
  /**
   * Activates a format's service in a child, if the setting {@code isolate} names its format.
   *
   * @return a creator and encoder for one call, which closing ends
   */
  Optional<Closeable> open(ServiceReference<?> service) throws IOException;

  /** The properties, as text, of each service that a bundle publishes when a child starts it. */
  List<Map<String, String>> servicesOf(Bundle bundle) throws IOException;
}
