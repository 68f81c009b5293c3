package dev.pixmount.heif;

import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.contracts.Isolation;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.natives.LibrarySearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Looks for libheif when the bundle starts, publishes it to the bundle with what it can do, and
 * disables the formats that it cannot serve. Where the formats are isolated from the start, a child
 * does the looking.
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

  private static final Pattern OUR_FORMATS = Pattern.compile("(?i)hei[cf]|hif|avif");
  private static final String READS_HEIC = "reads.heic";
  private static final String READS_AVIF = "reads.avif";
  private static final String WRITES_AVIF = "writes.avif";

  private final ComponentContext component;
  private final BundleContext context;
  private final Logger log;
  private final String setting;
  private volatile Optional<ServiceRegistration<?>> registration = Optional.empty();
  private @Nullable ServiceTracker<Object, Object> registries;

  /** Called by Declarative Services. */
  @Activate
  public UsableLibrary(
      ComponentContext component, @Reference(service = LoggerFactory.class) Logger log) {
    this.component = component;
    this.log = log;
    context = component.getBundleContext();
    var settings = new SettingSources(Map.of(), context::getProperty);
    setting = settings.value(Setting.HEIF_LIBRARY);
    if (!setting.equals("none") && OUR_FORMATS.matcher(settings.value(Setting.ISOLATE)).find()) {
      registries = new FirstService(context, Isolation.class, this::askChild);
      registries.open(true);
    } else {
      load();
    }
  }

  @Deactivate
  void withdraw() {
    if (registries != null) {
      registries.close();
    }
    registration.ifPresent(ServiceRegistration::unregister);
  }

  private void load() {
    LibrarySearch<LibHeif> search = find(setting);
    registration = search.publish(context, LibHeif.class, UsableLibrary::abilities, log);
    disableOthers(search.library().map(UsableLibrary::abilities).orElse(Map.of()));
  }

  /**
   * Publishes what the library can do in a child. It is loaded here only if a format is activated
   * here after all. In another framework, each bundle has its own copy of {@link Isolation}.
   */
  private void askChild(Object registry) {
    if (!(registry instanceof Isolation isolation)) {
      load();
      return;
    }
    Map<String, String> found = new HashMap<>();
    try {
      isolation.servicesOf(context.getBundle()).forEach(found::putAll);
      found.keySet().retainAll(List.of(READS_HEIC, READS_AVIF, WRITES_AVIF, LibrarySearch.HINT));
    } catch (IOException e) {
      found.put(LibrarySearch.HINT, "libheif is not used: " + e.getMessage());
      log.warn("{}", found.get(LibrarySearch.HINT));
    }
    registration =
        found.containsKey(READS_HEIC)
            ? Optional.of(
                context.registerService(
                    LibHeif.class, new OnDemand(), FrameworkUtil.asDictionary(found)))
            : Optional.ofNullable(found.get(LibrarySearch.HINT))
                .map(hint -> LibrarySearch.publishHint(context, hint));
    disableOthers(found);
  }

  private void disableOthers(Map<String, String> abilities) {
    boolean readsAvif = Boolean.parseBoolean(abilities.get(READS_AVIF));
    boolean writesAvif = Boolean.parseBoolean(abilities.get(WRITES_AVIF));
    LibrarySearch.disableUnless(
        component, HeicFormat.class, Boolean.parseBoolean(abilities.get(READS_HEIC)));
    LibrarySearch.disableUnless(component, AvifFormat.class, readsAvif && writesAvif);
    LibrarySearch.disableUnless(component, ReadOnlyAvifFormat.class, readsAvif && !writesAvif);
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

  private static Map<String, String> abilities(LibHeif library) {
    boolean readsHeic = library.decodes(Codec.HEVC);
    boolean readsAvif = library.decodes(Codec.AV1);
    boolean writesAvif = library.encodes(Codec.AV1);
    Map<String, String> properties = new HashMap<>();
    Map.of(READS_HEIC, readsHeic, READS_AVIF, readsAvif, WRITES_AVIF, writesAvif)
        .forEach((ability, has) -> properties.put(ability, has.toString()));
    hint(readsHeic, readsAvif, writesAvif)
        .ifPresent(hint -> properties.put(LibrarySearch.HINT, hint));
    return properties;
  }

  private final class OnDemand implements ServiceFactory<LibHeif> {
    @Override
    public @Nullable LibHeif getService(Bundle user, ServiceRegistration<LibHeif> service) {
      return find(setting).library().orElse(null);
    }

    @Override
    public void ungetService(Bundle user, ServiceRegistration<LibHeif> service, LibHeif used) {}
  }
}
