package dev.pixmount.imageio;

import dev.pixmount.api.Input;
import dev.pixmount.testkit.MemoryInput;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** An input that asks for a page. */
public final class Paged {
  private Paged() {}

  public static Input input(byte[] file, int page) {
    var input = new MemoryInput(file);
    return (Input)
        Proxy.newProxyInstance(
            Paged.class.getClassLoader(),
            new Class<?>[] {Input.class},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals("page") ? page : method.invoke(input, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
