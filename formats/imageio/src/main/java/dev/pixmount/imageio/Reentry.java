package dev.pixmount.imageio;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.service.component.annotations.Component;

/**
 * Knows whether this thread is inside a plug-in, whose calls to ImageIO must not come back to us.
 */
@Component(service = Reentry.class)
public final class Reentry {
  private final Set<Thread> inside = ConcurrentHashMap.newKeySet();

  /** Called by Declarative Services. */
  public Reentry() {}

  boolean isInPlugin() {
    return inside.contains(Thread.currentThread());
  }

  <T> T inPlugin(Work<T> work) throws IOException {
    boolean outermost = inside.add(Thread.currentThread());
    try {
      return work.run();
    } finally {
      if (outermost) {
        inside.remove(Thread.currentThread());
      }
    }
  }

  interface Work<T> {
    T run() throws IOException;
  }
}
