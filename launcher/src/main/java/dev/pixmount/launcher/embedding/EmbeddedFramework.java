package dev.pixmount.launcher.embedding;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.Arrival;
import dev.pixmount.launcher.deploy.Change;
import dev.pixmount.launcher.deploy.Deployer;
import dev.pixmount.launcher.deploy.Ledger;
import dev.pixmount.launcher.deploy.Refusal;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** The framework behind {@code Pixmount}, whose callers see none of OSGi's types. */
public final class EmbeddedFramework implements Closeable {
  /**
   * The API as its bundle exports it; here the class path does, so that callers share its types.
   */
  public static final String API =
      "dev.pixmount.api;version=\"1.2.0\",dev.pixmount.api;version=\"1.1.0\","
          + "dev.pixmount.api;version=\"1.0.0\"";

  private static final String CARRIED = "/dev/pixmount/launcher/bundles/";
  private static final List<String> BUNDLES =
      List.of(
          "org.apache.felix.log",
          "org.apache.felix.configadmin",
          "org.osgi.util.function",
          "org.osgi.util.promise",
          "org.osgi.service.component",
          "org.apache.felix.scr",
          "jna",
          "pixmount-registry",
          "pixmount-jpg",
          "pixmount-jpg-turbo",
          "pixmount-png",
          "pixmount-gif",
          "pixmount-operations",
          "pixmount-smart-crop");

  private static final String WAY = "Pixmount.install";

  /**
   * What the registry runs on, beyond Felix's own. A change to one would stop the callers'
   * registry.
   */
  private static final Pattern UNDER_REGISTRY =
      Pattern.compile(
          "dev\\.pixmount\\.registry|org\\.osgi\\.(util\\.(function|promise)|service\\.component)");

  private static final String VITAL =
      "it is part of the runtime, and changing it would stop the registry;"
          + " it changes with the dependency pixmount-launcher";

  private final Log log = Log.toSystemLogger();
  private final OwnThreads threads = new OwnThreads();
  private final Container container;
  private final Deployer deployer;
  private long installs;

  private EmbeddedFramework(Map<String, String> settings) throws IOException {
    Map<String, String> properties = new HashMap<>();
    settings.forEach(
        (key, value) -> {
          properties.put(Setting.PREFIX + key, value);
          if (Setting.named(key).isEmpty()) {
            log.error(Setting.unknown(key));
          }
        });
    properties.put(Setting.EMBEDDED, "true");
    container = threads.run(() -> Container.temporary(properties, List.of(API), log));
    deployer = threads.run(() -> new Deployer(container, Ledger.NONE, log));
  }

  public static EmbeddedFramework start(Map<String, String> settings) throws IOException {
    var framework = new EmbeddedFramework(settings);
    try {
      List<ClassLoader> loaders =
          Stream.of(
                  EmbeddedFramework.class.getClassLoader(),
                  Thread.currentThread().getContextClassLoader())
              .filter(Objects::nonNull)
              .toList();
      Map<String, Jar> dependencies = ClassPathBundles.find(loaders, framework.log);
      framework.threads.run(() -> framework.boot(dependencies));
      return framework;
    } catch (IOException | RuntimeException e) {
      framework.close();
      throw e;
    }
  }

  private ImageRegistry boot(Map<String, Jar> dependencies)
      throws IOException, BundleException, InterruptedException {
    for (String name : BUNDLES) {
      try (InputStream jar = getClass().getResourceAsStream(CARRIED + name + ".jar")) {
        container.context().installBundle("embedded:" + name, requireNonNull(jar, name)).start();
      }
    }
    for (Jar jar : dependencies.values()) {
      container.context().installBundle("dependency:" + jar.name(), jar.open()).start();
    }
    container.start();
    log.flush(container.context());
    return registry();
  }

  public ImageRegistry registry() {
    return container
        .service(ImageRegistry.class)
        .orElseThrow(() -> new IllegalStateException("the registry is not running"));
  }

  public List<String> install(List<Path> files) throws IOException {
    List<Arrival> arrivals = new ArrayList<>();
    for (Path file : files) {
      arrivals.add(read(file));
    }
    List<IOException> refusals = new ArrayList<>();
    try {
      Map<String, Refusal> refused = threads.run(() -> deployer.add(arrivals, true));
      for (Arrival arrival : arrivals) {
        Optional.ofNullable(refused.get(arrival.location()))
            .ifPresent(refusal -> refusals.add(refuse(arrival.change(), refusal.reason())));
      }
    } catch (InterruptedIOException e) {
      arrivals.forEach(
          arrival -> log.error(arrival.change().line("refused", "it was interrupted")));
      throw e;
    }
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
    return arrivals.stream().map(arrival -> arrival.jar().name()).toList();
  }

  private Arrival read(Path file) throws IOException {
    Jar jar;
    try {
      jar = Jar.read(file);
    } catch (IOException e) {
      IOException refusal = refuse(Change.unreadable(WAY, file.toString()), FailureText.of(e));
      refusal.initCause(e);
      throw refusal;
    }
    Change change = deployer.withRunning(Change.to(jar, WAY, file.toString()));
    if (isVital(jar.name())) {
      throw refuse(change, VITAL);
    }
    return new Arrival(change, file + "#" + ++installs, jar);
  }

  private IOException refuse(Change change, String reason) {
    log.error(change.line("refused", reason));
    return new IOException(change.source() + " was not installed: " + reason);
  }

  private static boolean isVital(String symbolicName) {
    return Deployer.isPartOfRuntime(symbolicName) || UNDER_REGISTRY.matcher(symbolicName).matches();
  }

  public boolean uninstall(String symbolicName) throws IOException {
    return threads.run(() -> deployer.change(() -> remove(symbolicName)));
  }

  private boolean remove(String symbolicName) throws IOException, InterruptedException {
    Optional<Bundle> bundle =
        deployer.named(symbolicName).stream().filter(found -> found.getBundleId() != 0).findFirst();
    if (bundle.isPresent() && isVital(symbolicName)) {
      throw new IOException(symbolicName + " was not uninstalled: " + VITAL);
    } else if (bundle.isPresent()) {
      deployer.uninstall(Change.of(bundle.get(), "Pixmount.uninstall"), bundle.get());
    }
    return bundle.isPresent();
  }

  @Override
  public void close() throws IOException {
    threads.run(
        () -> {
          deployer.close(false);
          container.close();
          return this;
        });
    threads.awaitEnd();
  }
}
