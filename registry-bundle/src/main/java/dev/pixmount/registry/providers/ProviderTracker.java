package dev.pixmount.registry.providers;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Operation;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/**
 * Follows the framework's formats and operations. Its {@link #removedService} holds up a stopping
 * bundle until that bundle's calls have ended; a Declarative Services reference would hold up the
 * binding of other formats too.
 */
public final class ProviderTracker
    implements ServiceTrackerCustomizer<Object, ServiceReference<Object>>, AutoCloseable {
  private static final String FILTER =
      "(|(objectClass="
          + Creator.class.getName()
          + ")(objectClass="
          + Encoder.class.getName()
          + ")(objectClass="
          + Operation.class.getName()
          + "))";

  private final BundleContext context;
  private final CatalogKeeper providers;
  private final Supplier<RegistrySettings> settings;
  private final Function<Bundle, String> digests;
  private final Isolator isolator;
  private final LoggerFactory loggers;
  private final Logger log;
  private final Map<ServiceReference<Object>, Provider> tracked = new ConcurrentHashMap<>();
  private final ServiceTracker<Object, ServiceReference<Object>> tracker;
  private final SynchronousBundleListener uninstalls = this::bundleChanged;

  public ProviderTracker(
      BundleContext context,
      CatalogKeeper providers,
      Supplier<RegistrySettings> settings,
      Function<Bundle, String> digests,
      Isolator isolator,
      LoggerFactory loggers)
      throws InvalidSyntaxException {
    this.context = context;
    this.providers = providers;
    this.settings = settings;
    this.digests = digests;
    this.isolator = isolator;
    this.loggers = loggers;
    log = loggers.getLogger(ProviderTracker.class);
    tracker = new ServiceTracker<>(context, context.createFilter(FILTER), this);
    context.addBundleListener(uninstalls);
    tracker.open();
  }

  @Override
  public ServiceReference<Object> addingService(ServiceReference<Object> service) {
    modifiedService(service, service);
    return service;
  }

  @Override
  public void modifiedService(ServiceReference<Object> service, ServiceReference<Object> same) {
    Bundle bundle = service.getBundle();
    if (bundle == null) {
      return;
    }
    try {
      Declaration declared = Declaration.of(service, bundle, digests.apply(bundle));
      Provider known = tracked.get(service);
      if (known != null) {
        known.isolate(isolator.covers(declared));
        providers.redeclare(known, declared);
        isolator.children().retire(declared.bundleId());
      } else {
        var provider =
            new Provider(
                declared,
                new InstanceSource(
                    context,
                    service,
                    bundle,
                    declared.extenderId(),
                    isolator.codecs(service, bundle, declared)));
        tracked.put(service, provider);
        provider.isolate(isolator.covers(declared));
        providers.add(provider);
      }
    } catch (IllegalArgumentException invalid) {
      // In the name of that bundle, whose trial may be holding back what is said of it.
      loggers
          .getLogger(bundle, log.getName(), Logger.class)
          .warn(
              "{} service of {} is left out: {}",
              Declaration.isFormat(service) ? "a format" : "an operation",
              bundle.getSymbolicName(),
              invalid.getMessage());
      removedService(service, service);
    }
  }

  @Override
  public void removedService(ServiceReference<Object> service, ServiceReference<Object> same) {
    Provider provider = tracked.remove(service);
    if (provider != null) {
      providers.remove(provider);
      int cancelled = provider.drain(settings.get());
      providers.renew();
      isolator.children().retire(provider.declaration().bundleId());
      if (cancelled > 0) {
        log.warn(
            "cancelled {} call(s) that outlasted the drain of {}",
            cancelled,
            provider.declaration().toString());
      }
    }
  }

  /** Takes up a change of the setting {@code isolate}. Running calls end where they began. */
  public void applyIsolation() {
    tracked.values().forEach(each -> each.isolate(isolator.covers(each.declaration())));
  }

  private void bundleChanged(BundleEvent event) {
    if (event.getType() == BundleEvent.STOPPED) {
      isolator.children().retire(event.getBundle().getBundleId());
    }
    BundleStartLevel level = event.getBundle().adapt(BundleStartLevel.class);
    if (event.getType() == BundleEvent.UNINSTALLED
        || (event.getType() == BundleEvent.STOPPED
            && level != null
            && !level.isPersistentlyStarted())) {
      providers.forget(event.getBundle().getBundleId());
    }
  }

  @Override
  public void close() {
    tracker.close();
    context.removeBundleListener(uninstalls);
  }
}
