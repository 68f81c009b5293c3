package dev.pixmount.registry.providers;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceObjects;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.startlevel.BundleStartLevel;

/**
 * A provider's service objects: one that is shared, or, with prototype scope, one for each call.
 */
final class Instances {
  private final Bundle bundle;
  private final Bundle framework;
  private final ServiceObjects<?> objects;
  private final Consumer<Object> giveBack;
  private final boolean prototype;
  private volatile @Nullable Object shared;

  <S> Instances(BundleContext context, ServiceReference<S> service, Bundle bundle) {
    this.bundle = bundle;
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
      instance = objects.getService();
      shared = prototype ? null : instance;
    }
    return instance;
  }

  void release(Object instance) {
    try {
      if (prototype) {
        giveBack.accept(instance);
      }
    } catch (IllegalStateException | IllegalArgumentException e) {
      // The service or the registry has gone, and the framework has released everything.
    }
  }

  boolean isStopping() {
    return (bundle.getState() & (Bundle.STARTING | Bundle.ACTIVE)) == 0;
  }

  /** An update or a refresh stops a bundle but leaves it marked as started; stop does not. */
  boolean isRestarting() {
    BundleStartLevel level =
        bundle.getState() == Bundle.STOPPING ? bundle.adapt(BundleStartLevel.class) : null;
    return level != null && level.isPersistentlyStarted() && framework.getState() == Bundle.ACTIVE;
  }
}
