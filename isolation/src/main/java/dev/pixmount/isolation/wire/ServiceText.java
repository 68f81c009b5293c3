package dev.pixmount.isolation.wire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** A service's properties as text, by which one process finds the other's service again. */
public final class ServiceText {
  /** Each framework counts these for itself. */
  private static final Set<String> NUMBERED =
      Set.of(Constants.SERVICE_ID, Constants.SERVICE_BUNDLEID, "component.id");

  private ServiceText() {}

  public static Map<String, String> of(ServiceReference<?> service) {
    Map<String, String> text = new HashMap<>();
    for (String key : service.getPropertyKeys()) {
      Object value = service.getProperty(key);
      if (!NUMBERED.contains(key)) {
        text.put(key, value instanceof Object[] all ? Arrays.toString(all) : String.valueOf(value));
      }
    }
    return text;
  }
}
