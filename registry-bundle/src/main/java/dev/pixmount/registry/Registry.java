package dev.pixmount.registry;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.files.Draft;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.contracts.Deployment;
import dev.pixmount.contracts.Isolation;
import dev.pixmount.contracts.Reservations;
import dev.pixmount.contracts.Trials;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.content.Installation;
import dev.pixmount.registry.content.UsedStreams;
import dev.pixmount.registry.memory.MemoryBudget;
import dev.pixmount.registry.providers.CatalogKeeper;
import dev.pixmount.registry.providers.CrashReporter;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Isolator;
import dev.pixmount.registry.providers.Notifier;
import dev.pixmount.registry.providers.ProviderTracker;
import dev.pixmount.registry.providers.RegistrySettings;
import dev.pixmount.registry.trial.RecentFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** The registry component. Its settings change in place, so callers never lose it to a restart. */
@Component(immediate = true, configurationPid = Setting.PID)
public final class Registry implements ImageRegistry {
  private final BundleContext context;
  private final Logger log;
  private final Notifier listeners;
  private final CatalogKeeper providers;
  private final SharedParts parts;
  private final ProviderTracker tracker;
  private final ForgottenFrames forgotten;
  private final Isolator isolator;
  private final ServiceRegistration<Trials> trials;
  private final ServiceRegistration<Isolation> isolation;
  private final ServiceRegistration<Reservations> reservations;
  private volatile RegistrySettings settings;
  private volatile boolean stopped;

  /** Called by Declarative Services. */
  @Activate
  public Registry(
      BundleContext context, Map<String, Object> configuration, @Reference LoggerFactory loggers)
      throws InvalidSyntaxException {
    this.context = context;
    log = loggers.getLogger(Registry.class);
    settings = read(configuration);
    listeners = new Notifier(log);
    context.addBundleListener(listeners);
    ServiceReference<Deployment> launcher = context.getServiceReference(Deployment.class);
    Deployment deployment = launcher != null ? context.getService(launcher) : new NoLauncher();
    Logger traced = loggers.getLogger(Deployment.TRACED_LOG);
    forgotten = new ForgottenFrames(traced);
    providers = new CatalogKeeper(listeners, deployment::roles);
    isolator = new Isolator(context, () -> settings, loggers);
    var budget = new MemoryBudget(() -> settings.memory().less(isolator.children().memory()));
    reservations = context.registerService(Reservations.class, budget, null);
    parts =
        new SharedParts(
            new Dispatcher(providers, () -> settings, new CrashReporter(traced, deployment)),
            new TransformFactory(),
            budget,
            () -> settings,
            new Installation(context),
            new RecentFiles(),
            new UsedStreams());
    tracker =
        new ProviderTracker(
            context, providers, () -> settings, deployment::digest, isolator, loggers);
    trials =
        context.registerService(Trials.class, new RegistryTrials(parts, providers, context), null);
    isolation = context.registerService(Isolation.class, isolator, null);
  }

  @Modified
  void configure(Map<String, Object> configuration) {
    RegistrySettings before = settings;
    settings = read(configuration);
    tracker.applyIsolation();
    if (!settings.isolatedFormats().equals(before.isolatedFormats())
        || settings.memory().nativeCeiling() != before.memory().nativeCeiling()) {
      isolator.children().retireAll();
    }
  }

  @Deactivate
  void close() {
    stopped = true;
    tracker.close();
    trials.unregister();
    isolation.unregister();
    isolator.close();
    reservations.unregister();
    forgotten.close();
    context.removeBundleListener(listeners);
    listeners.close();
  }

  @Override
  public List<Format> formats() {
    return providers.catalog().formats();
  }

  @Override
  public Optional<Format> encoderFor(String key) {
    return providers.catalog().encoder(key);
  }

  @Override
  public List<OperationInfo> operations() {
    return List.copyOf(providers.catalog().operations().all());
  }

  @Override
  public OperationInfo operationFor(Filter filter) throws ImageException {
    return running().dispatcher().catalog().operations().check(filter);
  }

  @Override
  public Closeable listen(Consumer<Format> arrived, Consumer<Format> left) {
    return stopped ? () -> {} : providers.listen(arrived, left);
  }

  @Override
  public ImageInfo probe(Source source, ReadOptions options) throws IOException {
    return running().probe(source, options);
  }

  @Override
  public Image create(Source source, ReadOptions options) throws IOException {
    return running().create(source, options);
  }

  @Override
  public Frames frames(Source source, ReadOptions options) throws IOException {
    return forgotten.watch(running().frames(source, options));
  }

  @Override
  public Frames frames(Source source, ReadOptions options, Function<ImageInfo, ReadOptions> choice)
      throws IOException {
    return forgotten.watch(running().filtering(source, options).frames(choice));
  }

  @Override
  public Region region(Source source, ReadOptions options) throws IOException {
    return running().filtering(source, options).region(options);
  }

  @Override
  public List<String> write(Frames frames, String key, OutputStream out, WriteOptions options)
      throws IOException {
    requireRunning();
    return parts.write(frames, key, out, options);
  }

  @Override
  public List<String> write(Frames frames, Path file, WriteOptions options) throws IOException {
    return replace(file, (key, out) -> write(frames, key, out, options));
  }

  @Override
  public List<String> copy(Source source, ReadOptions read, Path file, WriteOptions write)
      throws IOException {
    return replace(file, (key, out) -> copy(source, read, key, out, write));
  }

  @Override
  public List<String> copy(
      Source source,
      ReadOptions read,
      String key,
      OutputStream out,
      BiFunction<ImageInfo, ImageInfo, WriteOptions> choice,
      Consumer<String> flaws)
      throws IOException {
    requireRunning();
    return new Copying(parts, key, choice).copy(source, read, out, flaws);
  }

  private static List<String> replace(Path file, Write write) throws IOException {
    try (var draft = new Draft(file)) {
      List<String> warnings;
      try (OutputStream out = draft.open()) {
        warnings = write.to(String.valueOf(file.getFileName()), out);
      }
      draft.replace();
      return warnings;
    }
  }

  /** A caller may outlive this bundle, whose classes can then no longer be loaded. */
  private void requireRunning() throws ImageException {
    if (stopped) {
      throw new ImageException(Kind.PROVIDER_FAILED, "this registry has been stopped");
    }
  }

  private SharedParts running() throws ImageException {
    requireRunning();
    return parts;
  }

  private RegistrySettings read(Map<String, Object> configuration) {
    var sources = new SettingSources(configuration, context::getProperty);
    sources.complaints().forEach(complaint -> log.warn("{}", complaint));
    return RegistrySettings.read(sources);
  }

  private interface Write {
    List<String> to(String key, OutputStream out) throws IOException;
  }
}
