package dev.pixmount.isolation.stage;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.ImageRegistry;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The bundles that one bundle runs on: those that it is wired to, those whose services it uses, and
 * theirs in turn. One that calls the registry also needs the formats.
 */
final class NeededBundles {
  /** The child's class path has these. */
  private static final Set<String> PROVIDED = Set.of("dev.pixmount.api", "org.osgi.service.log");

  private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;
  private static final String COMPONENT_RUNTIME =
      "(objectClass=org.osgi.service.component.runtime.ServiceComponentRuntime)";
  private static final String FORMATS =
      "(|(objectClass=%s)(objectClass=%s))"
          .formatted(Creator.class.getName(), Encoder.class.getName());

  private final BundleContext context;
  private final Set<Bundle> installed = new LinkedHashSet<>();
  private final Set<Bundle> started = new HashSet<>();

  NeededBundles(BundleContext context, List<Bundle> roots) {
    this.context = context;
    installed.addAll(roots);
    roots.forEach(this::followWires);
    roots.forEach(this::start);
  }

  /** The roots come first. */
  List<Bundle> installed() {
    return List.copyOf(installed);
  }

  /** In the order in which the parent's framework starts them, but with the first root last. */
  List<Bundle> started() {
    Bundle root = installed.iterator().next();
    return started.stream()
        .sorted(
            Comparator.comparing(root::equals).thenComparingLong(b -> ((Bundle) b).getBundleId()))
        .toList();
  }

  private void install(Bundle bundle) {
    if (bundle.getBundleId() != 0 && installed.add(bundle)) {
      followWires(bundle);
    }
  }

  private void followWires(Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    if (wiring == null) {
      return;
    }
    stream(wiring.getProvidedWires(BundleRevision.HOST_NAMESPACE))
        .forEach(wire -> install(wire.getRequirer().getBundle()));
    for (BundleWire wire : stream(wiring.getRequiredWires(null)).toList()) {
      Object name = wire.getCapability().getAttributes().get(PACKAGE);
      Bundle provider = wire.getProvider().getBundle();
      if (!PROVIDED.contains(String.valueOf(name))) {
        install(provider);
        if (needsStarting(provider, wire)) {
          start(provider);
        }
      }
    }
  }

  /**
   * The shell and the server export packages too, but are started only for one run, and a child has
   * no use for their work.
   */
  private static boolean needsStarting(Bundle provider, BundleWire wire) {
    BundleStartLevel level = provider.adapt(BundleStartLevel.class);
    return provider.getState() == Bundle.ACTIVE
        && (wire.getCapability().getNamespace().equals("osgi.extender")
            || (level != null && level.isPersistentlyStarted()));
  }

  private void start(Bundle bundle) {
    install(bundle);
    if (bundle.getBundleId() == 0 || !started.add(bundle)) {
      return;
    }
    if (bundle.getHeaders("").get("Service-Component") != null) {
      // A manifest that was written by hand often does not require its extender.
      matching(COMPONENT_RUNTIME).forEach(this::startPublisher);
    }
    for (ServiceReference<?> service : servicesOf(bundle)) {
      List<String> types = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
      if (!types.get(0).startsWith("dev.pixmount.contracts.")) {
        startPublisher(service);
      }
      if (types.contains(ImageRegistry.class.getName())) {
        matching(FORMATS).sorted(Comparator.reverseOrder()).forEach(this::startPublisher);
      }
    }
  }

  /** During a change several versions of a bundle run. The first that was found is enough. */
  private void startPublisher(ServiceReference<?> service) {
    Bundle publisher = service.getBundle();
    if (publisher != null
        && installed.stream()
            .noneMatch(
                other ->
                    !other.equals(publisher)
                        && Objects.equals(other.getSymbolicName(), publisher.getSymbolicName()))) {
      start(publisher);
    }
  }

  /**
   * A component that is never activated here uses no service, but its manifest or XML names them.
   */
  private List<ServiceReference<?>> servicesOf(Bundle bundle) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    if (revision == null) {
      return List.of();
    }
    Stream<String> required =
        revision.getDeclaredRequirements("osgi.service").stream()
            .flatMap(need -> Stream.ofNullable(need.getDirectives().get("filter")));
    Stream<String> referenced =
        Components.of(context, List.of(bundle)).stream()
            .flatMap(component -> Stream.of(component.references))
            .map(reference -> "(objectClass=" + reference.interfaceName + ")");
    Stream<ServiceReference<?>> declared =
        Stream.concat(required, referenced).flatMap(this::matching);
    return Stream.concat(declared, Stream.ofNullable(bundle.getServicesInUse()).flatMap(Stream::of))
        .toList();
  }

  private Stream<ServiceReference<?>> matching(String filter) {
    try {
      return Stream.ofNullable(context.getAllServiceReferences(null, filter)).flatMap(Stream::of);
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("the framework has parsed this filter before", e);
    }
  }

  private static <T> Stream<T> stream(@Nullable Collection<T> items) {
    return Stream.ofNullable(items).flatMap(Collection::stream);
  }
}
