package dev.pixmount.launcher.embedding;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.settings.Setting;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.deploy.Refusal;
import dev.pixmount.launcher.deploy.Standby;
import dev.pixmount.launcher.deploy.Takeover;
import dev.pixmount.launcher.files.Jar;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
          "pixmount-gif");

  private final Log log = Log.toSystemLogger();
  private final OwnThreads threads = new OwnThreads();
  private final Container container;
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
    properties.put("dev.pixmount.embedded", "true");
    container = threads.run(() -> Container.temporary(properties, List.of(API), log));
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
        .service(ImageRegistry.class, null)
        .orElseThrow(() -> new IllegalStateException("the registry is not running"));
  }

  public List<String> install(List<Path> files) throws IOException {
    Map<String, Jar> jars = new LinkedHashMap<>();
    Map<String, Path> origins = new HashMap<>();
    for (Path file : files) {
      String location = file + "#" + ++installs;
      origins.put(location, file);
      try {
        jars.put(location, Jar.read(file));
      } catch (IOException e) {
        throw new IOException(file + " was not installed: " + FailureText.of(e), e);
      }
    }
    Map<String, Refusal> refusals = change(() -> takeOver(jars));
    if (!refusals.isEmpty()) {
      var first = refusals.entrySet().iterator().next();
      throw new IOException(
          origins.get(first.getKey()) + " was not installed: " + first.getValue().reason());
    }
    return jars.values().stream().map(Jar::name).toList();
  }

  /** Either all the jars take over, or none does. */
  private Map<String, Refusal> takeOver(Map<String, Jar> jars)
      throws BundleException, InterruptedException {
    Map<String, Refusal> refusals = new Takeover(container, log).attempt(jars);
    List<Bundle> arrived =
        jars.keySet().stream()
            .map(container.context()::getBundle)
            .filter(Objects::nonNull)
            .toList();
    Stream<Bundle> replaced =
        arrived.stream()
            .flatMap(bundle -> new Standby(container.context(), log).of(bundle).stream())
            .filter(old -> !arrived.contains(old));
    for (Bundle bundle : refusals.isEmpty() ? replaced.distinct().toList() : arrived) {
      bundle.uninstall();
    }
    return refusals;
  }

  public boolean uninstall(String symbolicName) throws IOException {
    Optional<Bundle> bundle =
        container.bundle(symbolicName).filter(found -> found.getBundleId() != 0);
    return change(
        () -> {
          if (bundle.isPresent()) {
            bundle.get().uninstall();
          }
          return bundle.isPresent();
        });
  }

  private <T> T change(OwnThreads.Work<T> work) throws IOException {
    return threads.run(
        () -> {
          synchronized (container.refresher()) {
            T result = work.run();
            container.refresher().refresh();
            new Standby(container.context(), log).revive();
            return result;
          }
        });
  }

  @Override
  public void close() throws IOException {
    threads.run(
        () -> {
          container.close();
          return this;
        });
    threads.awaitEnd();
  }
}
