package dev.pixmount.isolation.child;

import dev.pixmount.api.ImageFormat;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.isolation.wire.Plan;
import dev.pixmount.isolation.wire.ServiceText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.framework.AllServiceListener;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceObjects;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogReaderService;

/**
 * The Felix in which a child runs one bundle, and those that it depends on. It is never stopped.
 */
final class ChildFramework {
  private static final String CONFIG_ADMIN = "org.osgi.service.cm.ConfigurationAdmin";

  /** How long a service may take to appear after the last one did. */
  private static final long PATIENCE_SECONDS = 5;

  private final BundleContext context;
  private final Bundle codecs;
  private final Semaphore serviceEvents = new Semaphore(0);
  private final Map<Map<String, String>, ServiceObjects<?>> found = new HashMap<>();

  ChildFramework(Plan plan) throws BundleException, IOException, ReflectiveOperationException {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(properties(plan));
    framework.start();
    context = framework.getBundleContext();
    context.addServiceListener((AllServiceListener) event -> serviceEvents.release());
    Map<String, Bundle> bundles = new HashMap<>();
    for (String jar : plan.jars()) {
      bundles.put(jar, context.installBundle("reference:" + Path.of(jar).toUri()));
    }
    codecs = Objects.requireNonNull(bundles.get(plan.jars().get(0)));
    boolean logging = false;
    boolean configured = plan.configurations().length == 0;
    for (String jar : plan.started()) {
      Objects.requireNonNull(bundles.get(jar)).start(Bundle.START_TRANSIENT);
      logging = logging || printLog();
      configured = configured || configure(plan.configurations());
    }
  }

  private static Map<String, String> properties(Plan plan) {
    Map<String, String> properties = new HashMap<>();
    properties.put(
        Constants.FRAMEWORK_STORAGE,
        Path.of(System.getProperty("java.io.tmpdir"), "felix").toString());
    properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, plan.exports());
    properties.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    properties.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.*");
    properties.put("felix.bootdelegation.implicit", "false");
    properties.put("felix.service.urlhandlers", "false");
    properties.put("felix.cache.locking", "false");
    properties.put("felix.resolver.parallelism", "1");
    properties.put("felix.log.level", "0");
    properties.put("org.apache.felix.log.maxSize", "0");
    properties.put("org.osgi.service.log.admin.loglevel", "WARN");
    return properties;
  }

  /** Whether the Log Service is there, whose warnings then go to the parent with all output. */
  private boolean printLog() {
    ServiceReference<LogReaderService> log = context.getServiceReference(LogReaderService.class);
    if (log != null) {
      context.getService(log).addLogListener(ChildFramework::print);
    }
    return log != null;
  }

  private static void print(LogEntry entry) {
    if (LogLevel.WARN.implies(entry.getLogLevel())
        && !entry.getLoggerName().startsWith("Events.")) {
      Throwable cause = entry.getException();
      System.err.println(entry.getMessage() + (cause == null ? "" : ": " + FailureText.of(cause)));
    }
  }

  /** Whether Config Admin is there. Its types are a bundle's, so it is called by reflection. */
  @SuppressWarnings("BanSerializableRead") // the parent wrote them
  private boolean configure(byte[] configurations)
      throws IOException, ReflectiveOperationException {
    ServiceReference<?> reference = context.getServiceReference(CONFIG_ADMIN);
    if (reference == null) {
      return false;
    }
    Object admin = context.getService(reference);
    Class<?> type = reference.getBundle().loadClass(CONFIG_ADMIN);
    for (Object each :
        (List<?>) new ObjectInputStream(new ByteArrayInputStream(configurations)).readObject()) {
      var values = (Dictionary<?, ?>) each;
      Object factory = values.get("service.factoryPid");
      var make =
          type.getMethod(
              factory != null ? "createFactoryConfiguration" : "getConfiguration",
              String.class,
              String.class);
      Object made =
          make.invoke(admin, factory != null ? factory : values.get(Constants.SERVICE_PID), "?");
      make.getReturnType().getMethod("update", Dictionary.class).invoke(made, values);
    }
    return true;
  }

  /** The properties of each service of the codecs' bundle. */
  List<Map<String, String>> services() {
    return registered().map(ServiceText::of).toList();
  }

  /** The service that is most like the parent's, which may be one that has yet to appear. */
  ServiceObjects<?> find(Map<String, String> wanted) throws InterruptedException {
    while (!found.containsKey(wanted)) {
      serviceEvents.drainPermits();
      Optional<ServiceReference<?>> best =
          registered()
              .filter(service -> isSameProvider(ServiceText.of(service), wanted))
              .max(Comparator.comparingLong(service -> likeness(ServiceText.of(service), wanted)));
      if (best.isPresent()) {
        found.put(wanted, codecs.getBundleContext().getServiceObjects(best.get()));
      } else if (!serviceEvents.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new IllegalStateException("its bundle does not publish it in a child process");
      }
    }
    return Objects.requireNonNull(found.get(wanted));
  }

  private static boolean isSameProvider(Map<String, String> one, Map<String, String> other) {
    String name = ImageFormat.PREFIX_ + "name";
    String types = other.getOrDefault(Constants.OBJECTCLASS, "");
    return Objects.equals(one.get(name), other.get(name))
        && Stream.of("api.Creator", "api.Encoder")
            .anyMatch(
                type ->
                    types.contains(type)
                        && one.getOrDefault(Constants.OBJECTCLASS, "").contains(type));
  }

  private static long likeness(Map<String, String> one, Map<String, String> other) {
    return one.entrySet().stream().filter(other.entrySet()::contains).count();
  }

  private Stream<ServiceReference<?>> registered() {
    return Stream.ofNullable(codecs.getRegisteredServices()).flatMap(Stream::of);
  }
}
