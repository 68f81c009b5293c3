package dev.pixmount.natives;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An open native library.
 *
 * <p>JNA's public way in, {@code NativeLibrary}, runs {@code ldconfig} as a process and starts a
 * cleaner thread that pins the class loader of whoever came first. The calls beneath it do neither.
 */
public final class SharedLibrary {
  private final long handle;
  private final AtomicInteger users = new AtomicInteger(1);

  /** Its symbols stay its own, since another library may bring another copy of it. */
  public SharedLibrary(String file) {
    int nowAndLocal = Platform.isWindows() ? -1 : Platform.isMac() ? 6 : 2;
    handle = (Long) callJna("open", List.of(String.class, int.class), file, nowAndLocal);
  }

  /** Throws {@link UnsatisfiedLinkError} if the library has no such function. */
  public Function function(String name) {
    long address = (Long) callJna("findSymbol", List.of(long.class, String.class), handle, name);
    return Function.getFunction(new Pointer(address));
  }

  /**
   * Does something in the library, which stays loaded meanwhile. Only one that is closed needs
   * this.
   */
  public <T> T use(NativeCall.Work<T> work) throws IOException {
    if (users.getAndUpdate(count -> count > 0 ? count + 1 : 0) == 0) {
      throw new ImageException(Kind.PROVIDER_FAILED, "the library has been unloaded");
    }
    try {
      return work.run();
    } finally {
      close();
    }
  }

  /** Unloads the library, as soon as nobody uses it. */
  public void close() {
    if (users.decrementAndGet() == 0) {
      callJna("close", List.of(long.class), handle);
    }
  }

  private static Object callJna(String name, List<Class<?>> types, Object... arguments) {
    try {
      Method method = Native.class.getDeclaredMethod(name, types.toArray(Class<?>[]::new));
      method.setAccessible(true);
      return Objects.requireNonNullElse(method.invoke(null, arguments), 0L);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof LinkageError failure
          ? failure
          : new LinkageError("this version of JNA does not fit", e);
    }
  }
}
