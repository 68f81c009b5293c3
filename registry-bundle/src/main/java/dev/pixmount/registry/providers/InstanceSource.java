package dev.pixmount.registry.providers;

import dev.pixmount.isolation.RemoteCodec;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceObjects;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.startlevel.BundleStartLevel;

/**
 * A provider's service objects: one that is shared, or, with prototype scope, one for each call. An
 * isolated call gets a codec in a child instead.
 */
final class InstanceSource {
  private final Bundle bundle;
  private final @Nullable Bundle extender;
  private final Bundle framework;
  private final ServiceObjects<?> objects;
  private final Consumer<Object> giveBack;
  private final Supplier<RemoteCodec> inChild;
  private final boolean prototype;
  private final boolean component;
  private volatile @Nullable Object shared;

  <S> InstanceSource(
      BundleContext context,
      ServiceReference<S> service,
      Bundle bundle,
      long extenderId,
      Supplier<RemoteCodec> inChild) {
    this.inChild = inChild;
    this.bundle = bundle;
    extender = context.getBundle(extenderId);
    component = service.getProperty("component.id") != null;
    framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
    ServiceObjects<S> typed = context.getServiceObjects(service);
    if (typed == null) {
      throw new IllegalArgumentException("it was gone at once");
    }
    objects = typed;
    @SuppressWarnings("unchecked") // it only ever gets what these objects gave
    Consumer<Object> unget = instance -> typed.ungetService((S) instance);
    giveBack = unget;
    prototype = Constants.SCOPE_PROTOTYPE.equals(service.getProperty(Constants.SERVICE_SCOPE));
  }

  /** Activates the component if need be. Null if that fails, or if its bundle is stopping. */
  @Nullable Object take() {
    Object instance = shared;
    if (instance == null && !isStopping()) {
      try {
        instance = objects.getService();
      } catch (IllegalStateException e) {
        return null; // the registry itself is stopping
      }
      shared = prototype ? null : instance;
    }
    return instance;
  }

  RemoteCodec takeIsolated() {
    return inChild.get();
  }

  void release(Object instance) {
    try {
      if (instance instanceof RemoteCodec remote) {
        remote.close();
      } else if (prototype) {
        giveBack.accept(instance);
      }
    } catch (IllegalStateException | IllegalArgumentException e) {
      // The service or the registry has gone, and the framework has released everything.
    }
  }

  boolean isStopping() {
    return (bundle.getState() & (Bundle.STARTING | Bundle.ACTIVE)) == 0;
  }

  /**
   * Whether a service that is leaving will come back. One of a component does while its bundle runs
   * on: Declarative Services applies a new configuration by publishing the service anew.
   */
  boolean isRestarting() {
    return framework.getState() == Bundle.ACTIVE
        && (restarts(bundle)
            || (extender != null && restarts(extender))
            || (component && bundle.getState() == Bundle.ACTIVE));
  }

  /** An update or a refresh stops a bundle but leaves it marked as started; stop does not. */
  private static boolean restarts(Bundle stopping) {
    BundleStartLevel level =
        stopping.getState() == Bundle.STOPPING ? stopping.adapt(BundleStartLevel.class) : null;
    return level != null && level.isPersistentlyStarted();
  }
}
