package dev.pixmount.imageio;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.util.tracker.BundleTracker;

/**
 * The way in. It publishes the readers and writers that any active bundle lists in {@code
 * META-INF/services}. Those are published in that bundle's own name, so they drain, return after an
 * update and unload with it like any format.
 */
@Component(service = {})
@Capability(namespace = Registrar.EXTENDER, name = Registrar.NAME, version = "1.0.0")
public final class PluginTracker {
  /** The service property by which the registry knows who publishes for another bundle. */
  static final String EXTENDER_ID = "pixmount.extender.id";

  /** Below every native format; and a plug-in that someone installed is above the JDK's. */
  private static final int PLUGIN_RANKING = -100;

  private final BundleContext context;
  private final Reentry reentry;
  private final Logger log;

  private final BundleTracker<List<ServiceRegistration<?>>> bundles;

  /** Called by Declarative Services. */
  @Activate
  public PluginTracker(
      BundleContext context,
      @Reference Reentry reentry,
      @Reference(service = LoggerFactory.class) Logger log) {
    this.context = context;
    this.reentry = reentry;
    this.log = log;

    bundles =
        new BundleTracker<>(context, Bundle.ACTIVE, null) {
          @Override
          public List<ServiceRegistration<?>> addingBundle(
              Bundle bundle, @Nullable BundleEvent event) {
            return extend(bundle);
          }

          @Override
          public void removedBundle(
              Bundle bundle, @Nullable BundleEvent event, List<ServiceRegistration<?>> services) {
            withdraw(services);
          }
        };
    bundles.open();
  }

  @Deactivate
  void close() {
    bundles.close();
  }

  private List<ServiceRegistration<?>> extend(Bundle bundle) {
    if (bundle.getBundleId() == 0) {
      return List.of();
    }
    var declared = new DeclaredServices(bundle, log);
    List<ServiceRegistration<?>> services =
        new ArrayList<>(Registrar.register(bundle, context.getBundle(), declared));
    try {
      services.addAll(publish(bundle.getBundleContext(), PluginFinder.of(declared)));
    } catch (RuntimeException | LinkageError e) {
      log.warn(
          "the ImageIO plug-ins of {} are left out: {}", bundle.getSymbolicName(), e.toString());
    }
    return services;
  }

  private List<ServiceRegistration<?>> publish(BundleContext owner, List<Plugin> plugins) {
    List<ServiceRegistration<?>> services = new ArrayList<>();
    for (Plugin plugin : plugins) {
      Map<String, Object> properties = plugin.properties();
      properties.put(Constants.SERVICE_RANKING, PLUGIN_RANKING);
      properties.put(EXTENDER_ID, context.getBundle().getBundleId());
      services.add(
          owner.registerService(
              plugin.serviceTypes(),
              new PluginFormat(plugin, reentry),
              FrameworkUtil.asDictionary(properties)));
    }
    return services;
  }

  private static void withdraw(List<ServiceRegistration<?>> services) {
    for (ServiceRegistration<?> service : services) {
      try {
        service.unregister();
      } catch (IllegalStateException e) {
        // Its bundle stopped at the same moment, and the framework was first.
      }
    }
  }
}
