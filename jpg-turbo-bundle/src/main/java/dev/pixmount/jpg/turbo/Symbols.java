package dev.pixmount.jpg.turbo;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.reflect.Method;

/**
 * The functions of a native library.
 *
 * <p>JNA's public way in, {@code NativeLibrary}, runs {@code ldconfig} as a process and starts a
 * cleaner thread that pins the class loader of whoever came first. The two calls beneath it do
 * neither. The library is never closed, since a cancelled call may still be running in it; the
 * system maps it once however often it is opened.
 */
final class Symbols {
  private final long handle;

  Symbols(String file) throws ReflectiveOperationException {
    handle = call(Native.class.getDeclaredMethod("open", String.class), file);
  }

  Function get(String name) throws ReflectiveOperationException {
    long address =
        call(Native.class.getDeclaredMethod("findSymbol", long.class, String.class), handle, name);
    return Function.getFunction(new Pointer(address));
  }

  private static long call(Method method, Object... arguments) throws ReflectiveOperationException {
    method.setAccessible(true);
    return (Long) method.invoke(null, arguments);
  }
}
