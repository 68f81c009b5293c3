package dev.pixmount.heif;

import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.natives.LibrarySearch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * Looks for libheif when the bundle starts, publishes it to the bundle with what it can do, and
 * disables the formats that it cannot serve.
 *
 * <p>It must be enabled after the formats. bnd lists components by class name, so this name must
 * sort after theirs.
 */
@Component(service = {})
public final class UsableLibrary {
  private static final List<String> USUAL_PLACES =
      List.of(
          "libheif.so.1",
          "/usr/local/lib/libheif.so.1",
          "/opt/homebrew/lib/libheif.1.dylib",
          "/usr/local/lib/libheif.1.dylib",
          "libheif.dll",
          "heif.dll");

  private final Optional<ServiceRegistration<?>> registration;

  /** Called by Declarative Services. */
  @Activate
  public UsableLibrary(
      ComponentContext component, @Reference(service = LoggerFactory.class) Logger log) {
    BundleContext context = component.getBundleContext();
    String setting = new SettingSources(Map.of(), context::getProperty).value(Setting.HEIF_LIBRARY);
    LibrarySearch<LibHeif> search = find(setting);
    registration = search.publish(context, LibHeif.class, UsableLibrary::abilities, log);
    search.disableUnless(component, HeicFormat.class, library -> library.decodes(Codec.HEVC));
    search.disableUnless(
        component,
        AvifFormat.class,
        library -> library.decodes(Codec.AV1) && library.encodes(Codec.AV1));
    search.disableUnless(
        component,
        ReadOnlyAvifFormat.class,
        library -> library.decodes(Codec.AV1) && !library.encodes(Codec.AV1));
  }

  @Deactivate
  void withdraw() {
    registration.ifPresent(ServiceRegistration::unregister);
  }

  static LibrarySearch<LibHeif> find(String setting) {
    return LibrarySearch.of(setting, USUAL_PLACES, LibHeif::new);
  }

  /** Names the packages that would add what a library cannot do, if there is any such thing. */
  static Optional<String> hint(boolean readsHeic, boolean readsAvif, boolean writesAvif) {
    List<String> lacks = new ArrayList<>();
    if (!readsHeic) {
      lacks.add("libheif-plugin-libde265 to read HEIC");
    }
    if (!readsAvif) {
      lacks.add("libheif-plugin-dav1d to read AVIF");
    }
    if (!writesAvif) {
      lacks.add("libheif-plugin-aomenc to write AVIF");
    }
    return lacks.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "libheif lacks a codec: on Debian and Ubuntu, install " + String.join(", ", lacks));
  }

  private static Map<String, ?> abilities(LibHeif library) {
    boolean readsHeic = library.decodes(Codec.HEVC);
    boolean readsAvif = library.decodes(Codec.AV1);
    boolean writesAvif = library.encodes(Codec.AV1);
    Map<String, Object> properties =
        new HashMap<>(
            Map.of("reads.heic", readsHeic, "reads.avif", readsAvif, "writes.avif", writesAvif));
    hint(readsHeic, readsAvif, writesAvif)
        .ifPresent(hint -> properties.put(LibrarySearch.HINT, hint));
    return properties;
  }
}
