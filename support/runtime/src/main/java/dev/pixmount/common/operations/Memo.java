package dev.pixmount.common.operations;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;

/** What an operation computes once for a call, by type. It is for one thread at a time. */
public final class Memo {
  private final Map<Class<?>, Object> values = new HashMap<>();

  /** The value of a type, which is made if there is none yet. */
  public <T> T get(Class<T> type, Callable<T> maker) throws IOException {
    if (!values.containsKey(type)) {
      try {
        values.put(type, requireNonNull(maker.call(), "the maker gave no value"));
      } catch (IOException | RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
    @SuppressWarnings("unchecked") // Class.cast would refuse the value for a primitive type
    T value = (T) requireNonNull(values.get(type));
    return value;
  }
}
