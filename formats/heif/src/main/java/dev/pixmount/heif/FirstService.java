package dev.pixmount.heif;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Uses one service of a type, once, as soon as there is one. A component's reference would restart
 * the component whenever that service is replaced.
 */
final class FirstService extends ServiceTracker<Object, Object> {
  private final Consumer<Object> use;
  private final AtomicBoolean used = new AtomicBoolean();

  FirstService(BundleContext context, Class<?> type, Consumer<Object> use) {
    super(context, type.getName(), null);
    this.use = use;
  }

  @Override
  public @Nullable Object addingService(ServiceReference<Object> reference) {
    Object service = context.getService(reference);
    if (service != null && !used.getAndSet(true)) {
      use.accept(service);
    }
    context.ungetService(reference);
    return null;
  }
}
