package dev.pixmount.isolation.stage;

import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** What Declarative Services has read from some bundles. */
final class Components {
  private Components() {}

  static List<ComponentDescriptionDTO> of(BundleContext context, List<Bundle> bundles) {
    ServiceReference<ServiceComponentRuntime> runtime =
        context.getServiceReference(ServiceComponentRuntime.class);
    if (runtime == null) {
      return List.of();
    }
    try {
      return List.copyOf(
          context.getService(runtime).getComponentDescriptionDTOs(bundles.toArray(Bundle[]::new)));
    } finally {
      context.ungetService(runtime);
    }
  }
}
