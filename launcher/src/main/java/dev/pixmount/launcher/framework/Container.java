package dev.pixmount.launcher.framework;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.files.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  private final Framework framework;
  private final Log log;
  private final Optional<Path> scratch;
  private final Refresher refresher;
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
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, "org.osgi.service.log;version=1.5.0" + exports);
    all.put(
        Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE); // see Takeover
    all.put("felix.service.urlhandlers", "false");
    all.put("felix.bootdelegation.implicit", "false");
    all.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.*"); // JLine catches Ctrl-C with sun.misc
    all.put("felix.resolver.parallelism", "1");
    all.put("felix.log.level", "0");
    all.put("org.apache.felix.log.maxSize", "0"); // past entries would hold their bundles' classes
    all.put("org.osgi.service.log.admin.loglevel", "WARN");
    all.put("ds.service.changecount.timeout", "100");
    framework = felix.newFramework(all);
    framework.init();
    log.attach(context());
    refresher = new Refresher(framework.adapt(FrameworkWiring.class));
    context().addBundleListener(refresher);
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
    return new Container(
        scratchFolder(),
        true,
        modules.frameworkProperties(),
        "",
        all -> new org.apache.felix.framework.FrameworkFactory().newFramework(all, modules),
        log);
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
    if (context == null) {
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

  public <T> Optional<T> service(Class<T> type, @Nullable String filter) {
    return service(type.getName(), filter).map(type::cast);
  }

  /** A service whose type may be unknown to the class path. */
  public Optional<Object> service(String type, @Nullable String filter) {
    try {
      ServiceReference<?>[] found = context().getAllServiceReferences(type, filter);
      return found == null ? Optional.empty() : Optional.ofNullable(context().getService(found[0]));
    } catch (InvalidSyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public Refresher refresher() {
    return refresher;
  }

  public boolean isRunning() {
    return framework.getState() == Bundle.ACTIVE;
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
      if (!abandoned) {
        framework.stop();
        awaitStop();
      }
    } catch (BundleException | InterruptedException e) {
      interrupted |= e instanceof InterruptedException;
      throw new IOException("the framework did not stop", e);
    } finally {
      if (scratch.isPresent()) {
        FileTree.delete(scratch.get());
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
