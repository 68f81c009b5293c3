package dev.pixmount.imageio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.service.log.Logger;

/** The classes that a bundle lists in {@code META-INF/services}. */
record DeclaredServices(Bundle bundle, Logger log) {
  List<String> names(String type) {
    URL file = bundle.getEntry("META-INF/services/" + type);
    if (file == null) {
      return List.of();
    }
    try (InputStream in = file.openStream()) {
      return parse(in.readAllBytes());
    } catch (IOException e) {
      log.warn("{} has an unreadable list of {}: {}", bundle.getSymbolicName(), type, e.toString());
      return List.of();
    }
  }

  static List<String> parse(byte[] file) {
    return new String(file, UTF_8)
        .replace("\ufeff", "")
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** An instance of each class that will give one; the others get a line in the log. */
  <T> List<T> instances(Class<T> type) {
    return names(type.getName()).stream().flatMap(name -> instance(name, type).stream()).toList();
  }

  <T> Optional<T> instance(String name, Class<T> type) {
    try {
      return Optional.of(type.cast(bundle.loadClass(name).getConstructor().newInstance()));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      log.warn("{} of {} is left out: {}", name, bundle.getSymbolicName(), e.toString());
      return Optional.empty();
    }
  }
}
