package dev.pixmount.launcher.framework;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** A Felix framework that logs, refreshes after itself, and changes nothing JVM-wide. */
public final class Container implements AutoCloseable {

  /** The package of the launcher's contracts with its bundles, as the class path exports it. */
  private static final String CONTRACTS = "dev.pixmount.contracts;version=1.2.0";

  private final Framework framework;
  private final Patience patience = new Patience(this::isDraining);
  private final Lifecycle lifecycle = new Lifecycle(patience);
  private final Log log;
  private final Optional<Path> scratch;
  private final Refresher refresher;
  private volatile boolean closed;
  private boolean abandoned;

  private Container(
      Path storage,
      boolean temporary,
      Map<String, String> properties,
      String exports,
      FrameworkFactory felix,
      Log log)
      throws BundleException {
    this.log = log;
    scratch = temporary ? Optional.of(storage) : Optional.empty();
    Map<String, String> all = new HashMap<>(properties);
    all.put(Constants.FRAMEWORK_STORAGE, storage.toString());
    all.put(
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
        "org.osgi.service.log;version=1.5.0," + CONTRACTS + exports);
    all.put(
        Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE); // see Deployer
    all.put("felix.service.urlhandlers", "false");
    all.put("felix.bootdelegation.implicit", "false");
    all.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.*"); // JLine catches Ctrl-C with sun.misc
    all.put("felix.resolver.parallelism", "1");
    all.put("felix.log.level", "0");
    all.put("org.apache.felix.log.maxSize", "0"); // past entries would hold their bundles' classes
    all.put("org.osgi.service.log.admin.loglevel", "WARN");
    all.put("ds.service.changecount.timeout", "100");
    framework = felix.newFramework(all);
    // Felix's event thread takes after this one, and must not keep a JVM alive if Felix cannot
    // stop.
    lifecycle.complete(framework, framework::init);
    log.attach(context());
    refresher = new Refresher(framework.adapt(FrameworkWiring.class), lifecycle, patience);
  }

  /** A framework whose cache is deleted on closing. It also exports packages of the class path. */
  public static Container temporary(Map<String, String> properties, List<String> exports, Log log)
      throws IOException, BundleException {
    return new Container(
        scratchFolder(),
        true,
        properties,
        exports.stream().map(export -> "," + export).collect(Collectors.joining()),
        felix(),
        log);
  }

  /** A temporary framework that starts quickly, since it takes what it can from the class path. */
  public static Container forOneCommand(ClassPathModules modules, Log log)
      throws IOException, BundleException {
    var container =
        new Container(
            scratchFolder(),
            true,
            modules.frameworkProperties(),
            "",
            all -> new org.apache.felix.framework.FrameworkFactory().newFramework(all, modules),
            log);
    Runtime.getRuntime().addShutdownHook(new Thread(container::tidyAfterUnaskedExit));
    return container;
  }

  /** A command does not get to close this if one of its threads waits in {@code System.exit}. */
  private void tidyAfterUnaskedExit() {
    try {
      if (!closed && scratch.isPresent() && UnaskedExit.find().isPresent()) {
        FileTree.delete(scratch.get());
      }
    } catch (IOException e) {
      log.error("a temporary folder stays behind: " + FailureText.of(e));
    }
  }

  /** As a module, Felix offers its factory only as a service. */
  private static FrameworkFactory felix() {
    return Container.class.getModule().isNamed()
        ? ServiceLoader.load(Container.class.getModule().getLayer(), FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
        : new org.apache.felix.framework.FrameworkFactory();
  }

  private static Path scratchFolder() throws IOException {
    try {
      // Files.createTempDirectory would spend 40 ms on a secure name. One that is taken fails here.
      Path folder =
          Path.of(
              System.getProperty("java.io.tmpdir"),
              "pixmount-" + Long.toUnsignedString(ThreadLocalRandom.current().nextLong()));
      return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
          ? Files.createDirectory(
              folder,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
          : Files.createDirectory(folder);
    } catch (IOException e) {
      throw new IOException(
          "the temporary folder %s cannot be written (%s); name another with -Djava.io.tmpdir"
              .formatted(System.getProperty("java.io.tmpdir"), FailureText.of(e)),
          e);
    }
  }

  public static Container persistent(Path cache, Map<String, String> properties, Log log)
      throws BundleException {
    return new Container(cache, false, properties, "", felix(), log);
  }

  public BundleContext context() {
    BundleContext context = framework.getBundleContext();
    if (context == null || closed) {
      throw new IllegalStateException("the runtime is closed");
    }
    return context;
  }

  /** Starts the framework, and with it the bundles that are marked as started. */
  public void start() throws BundleException {
    framework.start();
  }

  public Optional<Bundle> bundle(String name) {
    return Stream.of(context().getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst();
  }

  public <T> Optional<T> service(Class<T> type) {
    return services(type, any -> true).stream().findFirst();
  }

  /** The services of a type from some bundles, but for those built against another release. */
  public <T> List<T> services(Class<T> type, Predicate<Bundle> from) {
    return references(type.getName())
        .filter(service -> Stream.ofNullable(service.getBundle()).anyMatch(from))
        .<Object>map(context()::getService)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /** Whether there is a service of a type that may be unknown to the class path. */
  public boolean hasService(String type) {
    return references(type).map(context()::getService).anyMatch(Objects::nonNull);
  }

  private Stream<ServiceReference<?>> references(String type) {
    try {
      return Stream.ofNullable(context().getAllServiceReferences(type, null)).flatMap(Stream::of);
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("there is no filter", e);
    }
  }

  public Lifecycle lifecycle() {
    return lifecycle;
  }

  private boolean isDraining() {
    try {
      return services(Trials.class, any -> true).stream().anyMatch(Trials::isDraining);
    } catch (IllegalStateException notRunning) {
      return false;
    }
  }

  public Refresher refresher() {
    return refresher;
  }

  public boolean isRunning() {
    return framework.getState() == Bundle.ACTIVE && !closed;
  }

  public void awaitStop() throws InterruptedException {
    framework.waitForStop(0);
  }

  /** Spares closing the stop of each bundle, for a process that ends and has nothing to save. */
  public void abandonOnClose() {
    abandoned = true;
  }

  @Override
  public void close() throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      if (isRunning()) {
        log.flush(context());
      }
      if (!abandoned && !closed) {
        stop();
      }
    } catch (BundleException | InterruptedException e) {
      interrupted |= e instanceof InterruptedException;
      throw new IOException("the framework did not stop", e);
    } finally {
      closed = true;
      if (scratch.isPresent()) {
        FileTree.delete(scratch.get());
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** One that a command has told to stop may lose its context at any moment. */
  private void stop() throws BundleException, InterruptedException {
    List<Bundle> bundles;
    try {
      bundles = List.of(context().getBundles());
    } catch (IllegalStateException stoppedAlready) {
      return;
    }
    new Shutdown(framework, lifecycle, this::isDraining, log).run(bundles);
  }
}
