package dev.pixmount.jpg.turbo;

import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.natives.LibrarySearch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/**
 * Looks for libjpeg-turbo when the bundle starts, and publishes it to the bundle if it is there. If
 * not, it disables the format.
 *
 * <p>It must be enabled after the formats. bnd lists components by class name, so this name must
 * sort after theirs.
 */
@Component(service = {})
public final class UsableLibrary {

  private final Optional<ServiceRegistration<?>> registration;

  /** Called by Declarative Services. */
  @Activate
  public UsableLibrary(
      ComponentContext component, @Reference(service = LoggerFactory.class) Logger log) {
    BundleContext context = component.getBundleContext();
    String setting =
        new SettingSources(Map.of(), context::getProperty).value(Setting.TURBO_LIBRARY);
    LibrarySearch<TurboJpeg> search = find(setting);
    registration = search.publish(context, TurboJpeg.class, library -> Map.of(), log);
    LibrarySearch.disableUnless(component, TurboFormat.class, search.library().isPresent());
  }

  @Deactivate
  void withdraw() {
    registration.ifPresent(ServiceRegistration::unregister);
  }

  static LibrarySearch<TurboJpeg> find(String setting) {
    return LibrarySearch.of(
        setting, usualPlaces(System.getProperty("os.name", "")), TurboJpeg::new);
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
