package dev.pixmount.jpg.turbo;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Looks for libjpeg-turbo when the bundle starts, and publishes it to the bundle if it is there.
 */
@Component(service = {})
public final class LibraryFinder {
  /** A framework or system property that names the library's file, or says {@code none}. */
  static final String PROPERTY = "pixmount.turbo.library";

  private final Optional<ServiceRegistration<TurboJpeg>> registration;

  /** Called by Declarative Services. */
  @Activate
  public LibraryFinder(BundleContext context) {
    registration =
        find(context.getProperty(PROPERTY))
            .map(library -> context.registerService(TurboJpeg.class, library, null));
  }

  @Deactivate
  void withdraw() {
    registration.ifPresent(ServiceRegistration::unregister);
  }

  static Optional<TurboJpeg> find(@Nullable String named) {
    if ("none".equals(named)) {
      return Optional.empty();
    }
    List<String> places =
        named == null ? usualPlaces(System.getProperty("os.name", "")) : List.of(named);
    return places.stream().map(TurboJpeg::load).flatMap(Optional::stream).findFirst();
  }

  /** A bare name goes through the system's own search. */
  static List<String> usualPlaces(String system) {
    if (system.startsWith("Windows")) {
      return List.of(
          "turbojpeg.dll",
          "C:\\libjpeg-turbo64\\bin\\turbojpeg.dll",
          "C:\\libjpeg-turbo-gcc64\\bin\\libturbojpeg.dll");
    }
    if (system.startsWith("Mac")) {
      return Stream.of(
              "/opt/homebrew", "/usr/local/opt/jpeg-turbo", "/opt/local", "/opt/libjpeg-turbo")
          .map(prefix -> prefix + "/lib/libturbojpeg.0.dylib")
          .toList();
    }
    return List.of(
        "libturbojpeg.so.0",
        "/usr/local/lib/libturbojpeg.so.0",
        "/opt/libjpeg-turbo/lib64/libturbojpeg.so.0");
  }
}
