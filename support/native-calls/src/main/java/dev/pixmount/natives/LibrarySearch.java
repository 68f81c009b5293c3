package dev.pixmount.natives;

import dev.pixmount.common.settings.Setting;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.log.Logger;

/**
 * The outcome of looking for a library: it is there, it is missing, or it is installed but of no
 * use.
 *
 * @param problem why an installed library is not used
 */
public record LibrarySearch<T>(Optional<T> library, Optional<String> problem) {
  /** A service property with which a bundle says why it lacks a format. */
  public static final String HINT = "pixmount.hint";

  /**
   * Takes the first file that loads and binds.
   *
   * @param setting a file, {@code none}, or an empty string for the usual places
   * @param usualPlaces files, of which a bare name goes through the system's own search
   */
  public static <T> LibrarySearch<T> of(
      String setting, List<String> usualPlaces, Binder<T> binder) {
    List<String> places =
        setting.isEmpty() ? usualPlaces : setting.equals("none") ? List.of() : List.of(setting);
    Optional<String> problem = Optional.empty();
    for (String place : places) {
      try {
        return new LibrarySearch<>(
            Optional.of(binder.bind(new SharedLibrary(place))), Optional.empty());
      } catch (LinkageError e) {
        if (problem.isEmpty() && (!setting.isEmpty() || isInstalled(place))) {
          problem = Optional.of(place + " is not used: " + explain(e));
        }
      }
    }
    return new LibrarySearch<>(Optional.empty(), problem);
  }

  /**
   * Loads a library that a bundle carries, if it does for this system. It is unpacked under a new
   * name, so that each version of the bundle gets its own, and deleted as soon as it is loaded.
   */
  public static <T> LibrarySearch<T> carried(@Nullable URL resource, Binder<T> binder) {
    if (resource == null) {
      return new LibrarySearch<>(Optional.empty(), Optional.empty());
    }
    Path folder = Path.of(System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir")));
    try (InputStream in = resource.openStream()) {
      Path file = Files.createTempFile(folder, "pixmount-", ".library");
      try {
        Files.write(file, in.readAllBytes());
        return of(file.toString(), List.of(), binder);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      return new LibrarySearch<>(
          Optional.empty(),
          Optional.of(
              "the library cannot be unpacked into "
                  + folder
                  + "; name another folder with -Djna.tmpdir"));
    }
  }

  /**
   * This if it found the library; else another search, whose problem counts only if this has none.
   */
  public LibrarySearch<T> or(Supplier<LibrarySearch<T>> other) {
    LibrarySearch<T> second = library.isPresent() ? this : other.get();
    return second.library.isPresent() || problem.isEmpty() ? second : this;
  }

  /** Publishes the library to its bundle, or else the problem to the log and to {@code formats}. */
  public Optional<ServiceRegistration<?>> publish(
      BundleContext context, Class<T> type, Function<T, Map<String, ?>> properties, Logger log) {
    if (problem.isEmpty()) {
      return library.map(
          found ->
              context.registerService(
                  type, found, FrameworkUtil.asDictionary(properties.apply(found))));
    }
    log.warn("{}", problem.get());
    return Optional.of(publishHint(context, problem.get()));
  }

  /** Has {@code formats} say why the bundle lacks a format. */
  public static ServiceRegistration<?> publishHint(BundleContext context, String hint) {
    return context.registerService(
        Object.class, new Object(), FrameworkUtil.asDictionary(Map.of(HINT, hint)));
  }

  /**
   * Disables a component of the caller's bundle, unless the library is there and can serve it.
   * Karaf lists a bundle as waiting while an enabled component is unsatisfied.
   *
   * <p>Components start enabled, because enabling one later would publish its service after the
   * bundle's start has returned. They are enabled in the order of the {@code Service-Component}
   * header, so the caller must come last there.
   *
   * <p>An embedded runtime lists no states, so nothing is disabled there: that can start threads of
   * the default promise executor, which outlive the runtime and keep a WAR loaded.
   */
  public static void disableUnless(ComponentContext caller, Class<?> component, boolean serves) {
    boolean embedded =
        Boolean.parseBoolean(caller.getBundleContext().getProperty(Setting.EMBEDDED));
    if (!embedded && !serves) {
      caller.disableComponent(component.getName());
    }
  }

  /** Once JNA has failed to load, later failures only quote that one, so this goes by the text. */
  static String explain(LinkageError failure) {
    List<Throwable> chain =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).limit(8).toList();
    String all = chain.toString();
    String root = String.valueOf(chain.get(chain.size() - 1).getMessage());
    if (all.matches("(?s).*java.util.logging.*")) {
      return "JNA needs the module java.logging, which this Java runtime lacks";
    } else if (all.contains("failed to map segment")) {
      return "native code cannot be run from a folder that is mounted noexec (%s); name another with -Djna.tmpdir"
          .formatted(root);
    }
    return all.contains("undefined symbol")
        ? "it is too old, or another library (" + root + ")"
        : root;
  }

  /** By its file, since the loader cannot be asked when JNA itself is what fails. */
  private static boolean isInstalled(String place) {
    if (new File(place).isAbsolute()) {
      return new File(place).exists();
    }
    Stream<File> path =
        Stream.of(System.getProperty("java.library.path", "").split(File.pathSeparator, -1))
            .map(File::new);
    Stream<File> byArchitecture =
        Stream.ofNullable(
                new File("/usr/lib").listFiles((folder, name) -> name.contains("-linux-")))
            .flatMap(Stream::of);
    return Stream.concat(path, byArchitecture).anyMatch(folder -> new File(folder, place).exists());
  }

  /** Looks up a library's functions. */
  public interface Binder<T> {
    /** Throws a {@link LinkageError}, with the reason, if the library is of no use. */
    T bind(SharedLibrary library);
  }
}
