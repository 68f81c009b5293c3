package dev.pixmount.heif;

import dev.pixmount.api.Input;
import dev.pixmount.testkit.MemoryInput;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** An input that asks for a page, and adds up the native memory that is reserved. */
final class WatchedInput {
  private final Input input;
  private long nativeBytes;

  WatchedInput(byte[] file, int page) {
    var plain = new MemoryInput(file);
    input =
        (Input)
            Proxy.newProxyInstance(
                Input.class.getClassLoader(),
                new Class<?>[] {Input.class},
                (proxy, method, arguments) -> {
                  nativeBytes += method.getName().equals("reserve") ? (Long) arguments[1] : 0;
                  try {
                    return method.getName().equals("page") ? page : method.invoke(plain, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
  }

  Input input() {
    return input;
  }

  long nativeBytes() {
    return nativeBytes;
  }
}
