package dev.pixmount.common.imageio;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.spi.IIORegistry;

/** ImageIO's registry for the whole JVM. */
public final class GlobalRegistry {
  private GlobalRegistry() {}

  /**
   * The first use of ImageIO makes the JVM's {@code AppContext}, which keeps that thread's context
   * class loader for ever. So the context is made first, under the system's loader, by a call that
   * does nothing else. ImageIO then finds the application's plug-ins as it always does.
   */
  public static IIORegistry get() {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    try {
      javax.swing.MenuSelectionManager.defaultManager();
    } finally {
      thread.setContextClassLoader(before);
    }
    return Runtime.version().feature() < 24 ? withoutOurFrames() : IIORegistry.getDefaultInstance();
  }

  /**
   * Before Java 24, the registry also keeps, with each plug-in, the protection domain of every
   * class that is on the stack when it is made. This call is the JDK's code alone, down to a
   * privileged frame that hides the rest.
   */
  @SuppressWarnings("removal") // not used where it is gone
  private static IIORegistry withoutOurFrames() {
    try {
      MethodHandle factory =
          MethodHandles.publicLookup()
              .findStatic(
                  IIORegistry.class,
                  "getDefaultInstance",
                  MethodType.methodType(IIORegistry.class));
      PrivilegedAction<?> action =
          MethodHandleProxies.asInterfaceInstance(PrivilegedAction.class, factory);
      return (IIORegistry) javax.security.auth.Subject.doAsPrivileged(null, action, null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** All plug-ins of a kind, in no order. */
  public static <T> List<T> all(Class<T> kind) {
    List<T> all = new ArrayList<>();
    get().getServiceProviders(kind, false).forEachRemaining(all::add);
    return all;
  }

  /** The JDK's own plug-ins of a kind, whatever else the registry holds or prefers. */
  public static <T> List<T> ofTheJdk(Class<T> kind) {
    return all(kind).stream()
        .filter(plugin -> plugin.getClass().getModule().equals(kind.getModule()))
        .toList();
  }
}
