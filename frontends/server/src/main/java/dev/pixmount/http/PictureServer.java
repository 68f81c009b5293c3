package dev.pixmount.http;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.contracts.Buckets;
import dev.pixmount.contracts.Deployment;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.jetty.AccessLog;
import dev.pixmount.http.jetty.JettyTuning;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.render.WorkerPool;
import dev.pixmount.http.results.Edition;
import dev.pixmount.http.results.Reuse;
import dev.pixmount.http.url.Signer;
import jakarta.servlet.Servlet;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** The server's component. It outlives the registry, so that an update of that is only a 503. */
@Component(
    service = {},
    configurationPid = Setting.PID)
public final class PictureServer {
  /** How the launcher's properties start. They carry the command line of {@code serve}. */
  private static final String PROPERTY = "dev.pixmount.http.";

  /** Less than the launcher waits after a signal. */
  private static final Duration DRAIN = Duration.ofSeconds(45);

  private final BundleContext context;
  private final WorkerPool workers;
  private final ExecutorService idleTimer;
  private final Metrics metrics;
  private final RunningRequests running = new RunningRequests();
  private final Reuse reuse = Reuse.create();

  private final List<ServiceRegistration<?>> registrations;
  private final Map<ImageRegistry, Closeable> registries = new ConcurrentHashMap<>();
  private volatile ServerSettings settings;

  /** Called by Declarative Services. */
  @Activate
  public PictureServer(
      BundleContext context, Map<String, Object> configuration, @Reference LoggerFactory loggers)
      throws InvalidSyntaxException {
    this.context = context;
    settings = ServerSettings.read(new SettingSources(configuration, context::getProperty));
    var space = SpoolSpace.usual();
    reuse.cache().resize(settings.cacheBytes());
    context.addServiceListener(reuse.edition(), Edition.SERVICES);
    var signer = new Signer(property("key"));
    Logger log = loggers.getLogger(PictureServer.class);
    OriginalStore originals =
        OriginalStore.at(property("originals"), this::buckets, line -> log.warn("{}", line));
    workers =
        new WorkerPool(
            Runtime.getRuntime().availableProcessors(),
            () -> settings.grace(),
            new StuckWorkers(context, loggers.getLogger(Deployment.TRACED_LOG)));
    metrics = new Metrics(workers, space, reuse, this::registry);
    var router =
        new Router(
            new PictureRoute(signer, originals, workers, reuse),
            new PageRoute(signer, originals),
            metrics,
            this::registry,
            Boolean.parseBoolean(property("any-host")),
            log);
    var jetty = new JettyTuning(() -> settings.timeout());
    var servlet = new AsyncServlet(router, space, jetty, running, () -> settings);
    Map<String, Object> whiteboard =
        Map.of(
            "osgi.http.whiteboard.servlet.pattern",
            "/*",
            "osgi.http.whiteboard.servlet.asyncSupported",
            true);
    registrations =
        List.of(
            new AccessLog(() -> settings.accessLog(), System.out::println).register(context),
            context.registerService(ConnectorFactory.class, jetty, null),
            context.registerService(
                Servlet.class, servlet, FrameworkUtil.asDictionary(whiteboard)));
    idleTimer = new IdleCollector(workers::done, () -> workers.busy() > 0, System::gc).start();
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void bindRegistry(ImageRegistry registry) {
    registries.put(registry, metrics.watch(registry));
  }

  void unbindRegistry(ImageRegistry registry) throws IOException {
    Closeable watch = registries.remove(registry);
    if (watch != null) {
      watch.close();
    }
  }

  @Modified
  void configure(Map<String, Object> configuration) {
    settings = ServerSettings.read(new SettingSources(configuration, context::getProperty));
    reuse.edition().advance();
    reuse.cache().resize(settings.cacheBytes());
  }

  @Deactivate
  void close() throws InterruptedException {
    idleTimer.shutdown();
    try (workers) {
      running.drain(DRAIN);
    } finally {
      context.removeServiceListener(reuse.edition());
      reuse.cache().clear();
      registrations.forEach(ServiceRegistration::unregister);
    }
  }

  private Optional<ImageRegistry> registry() {
    return registries.keySet().stream().findFirst();
  }

  /** The framework takes the service back when either bundle stops. */
  private Buckets buckets() {
    return Optional.ofNullable(context.getServiceReference(Buckets.class))
        .map(context::getService)
        .orElseThrow(() -> Problem.busy("the S3 bundle is not running"));
  }

  private String property(String name) {
    return Objects.requireNonNullElse(context.getProperty(PROPERTY + name), "");
  }
}
