package dev.pixmount.launcher.maven;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An object of a class that the launcher is not compiled against, or the null that such an object
 * returned. A missing class or method is a {@link LinkageError}, as it would be in compiled code.
 */
record Reflected(@Nullable Object value) {
  /** Carries, as its cause, what the called code threw. */
  static final class Thrown extends Exception {
    private static final long serialVersionUID = 1;

    private Thrown(Throwable cause) {
      super(null, cause);
    }

    Reflected exception() {
      return new Reflected(getCause());
    }
  }

  static Reflected create(ClassLoader loader, String type, Object... arguments) throws Thrown {
    try {
      Object[] plain = unwrap(arguments);
      for (Constructor<?> constructor : loader.loadClass(type).getConstructors()) {
        if (accepts(constructor, plain)) {
          return new Reflected(constructor.newInstance(plain));
        }
      }
      throw new NoSuchMethodError(type);
    } catch (ReflectiveOperationException e) {
      throw thrown(e);
    }
  }

  static Reflected callStatic(ClassLoader loader, String type, String name) throws Thrown {
    try {
      return new Reflected(loader.loadClass(type).getMethod(name).invoke(null));
    } catch (ReflectiveOperationException e) {
      throw thrown(e);
    }
  }

  Reflected call(String name, Object... arguments) throws Thrown {
    try {
      Object[] plain = unwrap(arguments);
      for (Method method : requireNonNull(value).getClass().getMethods()) {
        if (method.getName().equals(name) && accepts(method, plain)) {
          method.setAccessible(true); // a public method of a class that is not public
          return new Reflected(method.invoke(value, plain));
        }
      }
      throw new NoSuchMethodError(name);
    } catch (ReflectiveOperationException e) {
      throw thrown(e);
    }
  }

  /** Whether the object's class has this simple name. */
  boolean is(String type) {
    return value != null && value.getClass().getSimpleName().equals(type);
  }

  <T> T as(Class<T> type) {
    return type.cast(requireNonNull(value));
  }

  String text(String getter) throws Thrown {
    return String.valueOf(call(getter).value);
  }

  boolean flag(String getter) throws Thrown {
    return call(getter).as(Boolean.class);
  }

  List<Reflected> list(String getter) throws Thrown {
    List<?> items = call(getter).as(List.class);
    return items.stream().map(Reflected::new).toList();
  }

  private static Object[] unwrap(Object[] arguments) {
    return Arrays.stream(arguments).map(Reflected::unwrap).toArray();
  }

  private static @Nullable Object unwrap(Object argument) {
    if (argument instanceof List<?> items) {
      return items.stream().map(Reflected::unwrap).toList();
    }
    return argument instanceof Reflected reflected ? reflected.value : argument;
  }

  private static boolean accepts(Executable code, Object[] arguments) {
    MethodType boxed = MethodType.methodType(void.class, code.getParameterTypes()).wrap();
    return boxed.parameterCount() == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(i -> boxed.parameterType(i).isInstance(arguments[i]));
  }

  private static Thrown thrown(ReflectiveOperationException e) {
    if (!(e instanceof InvocationTargetException)) {
      throw new LinkageError(e.getMessage(), e);
    }
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    return new Thrown(requireNonNull(e.getCause()));
  }
}
