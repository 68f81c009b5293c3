package dev.pixmount.imageio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The registrar half of the Service Loader Mediator (OSGi Compendium, section 133.4), which plug-in
 * bundles such as TwelveMonkeys require. SPI Fly would do it too, but with six more jars to install
 * and a weaving hook on every class that loads.
 */
final class Registrar {
  static final String EXTENDER = "osgi.extender";
  static final String NAME = "osgi.serviceloader.registrar";

  private static final String NAMESPACE = "osgi.serviceloader";

  private Registrar() {}

  /** Registers a bundle's providers, if it is wired to this mediator. */
  static List<ServiceRegistration<?>> register(
      Bundle bundle, Bundle mediator, DeclaredServices declared) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    List<ServiceRegistration<?>> services = new ArrayList<>();
    if (wiring.getRequiredWires(EXTENDER).stream()
        .noneMatch(wire -> wire.getProvider().getBundle().equals(mediator))) {
      return services;
    }
    for (BundleCapability capability : wiring.getCapabilities(NAMESPACE)) {
      Map<String, Object> properties = new HashMap<>(capability.getAttributes());
      String type = String.valueOf(properties.remove(NAMESPACE));
      properties.keySet().removeIf(key -> key.startsWith("."));
      properties.put("serviceloader.mediator", mediator.getBundleId());
      String only = capability.getDirectives().get("register");
      for (String name : declared.names(type)) {
        if (only == null || only.equals(name)) {
          services.add(
              bundle
                  .getBundleContext()
                  .registerService(
                      type, new Factory(declared, name), FrameworkUtil.asDictionary(properties)));
        }
      }
    }
    return services;
  }

  private record Factory(DeclaredServices declared, String name) implements ServiceFactory<Object> {
    @Override
    public @Nullable Object getService(Bundle user, ServiceRegistration<Object> registration) {
      return declared.instance(name, Object.class).orElse(null);
    }

    @Override
    public void ungetService(
        Bundle user, ServiceRegistration<Object> registration, Object service) {}
  }
}
