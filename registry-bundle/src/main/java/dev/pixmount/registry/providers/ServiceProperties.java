package dev.pixmount.registry.providers;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** A service's properties under one prefix. An invalid one is an illegal argument. */
record ServiceProperties(ServiceReference<?> service, String prefix) {
  static boolean isA(Class<?> type, ServiceReference<?> service) {
    return List.of((String[]) service.getProperty(Constants.OBJECTCLASS)).contains(type.getName());
  }

  String name(Pattern form) {
    List<String> name = words("name", form);
    if (name.size() != 1) {
      throw new IllegalArgumentException("it needs one " + prefix + "name property");
    }
    return name.get(0);
  }

  List<String> words(String key, Pattern form) {
    List<String> words = strings(key).stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
    for (String word : words) {
      if (!form.matcher(word).matches()) {
        throw new IllegalArgumentException("'" + word + "' is not valid in " + prefix + key);
      }
    }
    return words;
  }

  /** Without those that are empty. */
  List<String> strings(String key) {
    return items(key).stream().filter(item -> !item.isEmpty()).toList();
  }

  List<String> items(String key) {
    Object value = service.getProperty(prefix + key);
    Stream<?> items =
        value instanceof Object[] array
            ? Stream.of(array)
            : value instanceof Collection<?> many ? many.stream() : Stream.ofNullable(value);
    return items.map(item -> String.valueOf(item).strip()).toList();
  }
}
