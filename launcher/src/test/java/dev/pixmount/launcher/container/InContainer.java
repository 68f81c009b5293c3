package dev.pixmount.launcher.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Format;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.OwnJvm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.experimental.categories.Category;
import org.junit.function.ThrowingRunnable;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;

/** Runs a test inside a real framework, Felix or Equinox, with the distribution's bundles. */
@Category(OwnJvm.class) // Pax Exam cannot start in a JVM where another Felix has run
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public abstract class InContainer {
  static final Path TARGET = Path.of("target").toAbsolutePath();
  static final Image PIXEL = Image.of(1, 1, Layout.RGB, new byte[] {1, 2, 3});

  @Inject BundleContext context;
  @Inject ImageRegistry registry;

  private final List<Bundle> installed = new ArrayList<>();

  /** The formats come before the registry and SCR last, since the order must not matter. */
  @Configuration
  public Option[] configuration() {
    List<Option> options =
        new ArrayList<>(
            List.of(
                junitBundles(),
                systemProperty("org.apache.felix.log.maxSize").value("0"),
                systemProperty("pixmount.turbo.library").value("none")));
    Stream.of("api", "gif", "png", "registry", "jpg", "jpg-turbo")
        .forEach(name -> options.add(bundle(shipped(name))));
    Stream.of(
            "org.osgi.util.function",
            "org.osgi.util.promise",
            "org.osgi.service.component",
            "jna",
            "org.apache.felix.log",
            "org.apache.felix.configadmin",
            "org.apache.felix.scr")
        .filter(
            name ->
                !(name.endsWith(".log")
                    && System.getProperty("container") != null)) // Equinox has its own
        .forEach(name -> options.add(bundle(url("pixmount/lib/runtime/" + name + ".jar"))));
    return options.toArray(Option[]::new);
  }

  @Before
  public void checkTheContainer() {
    assertEquals(
        System.getProperty("container") == null ? "org.apache.felix.framework" : "org.eclipse.osgi",
        context.getBundle(0).getSymbolicName());
  }

  @After
  public void restore() throws Exception {
    for (Bundle bundle : installed) {
      if (bundle.getState() != Bundle.UNINSTALLED) {
        bundle.uninstall();
      }
    }
    context.installBundle(shipped("gif")).start();
    configure(Map.of());
  }

  static String url(String inTarget) {
    return TARGET.resolve(inTarget).toFile().toURI().toString();
  }

  static String shipped(String name) {
    return url("pixmount/bundles/pixmount-" + name + ".jar");
  }

  Bundle named(String name) {
    return Stream.of(context.getBundles())
        .filter(bundle -> bundle.getSymbolicName().equals("dev.pixmount." + name))
        .findFirst()
        .orElseThrow();
  }

  Bundle install(String inTarget) throws BundleException {
    installed.add(context.installBundle(url(inTarget)));
    return installed.get(installed.size() - 1);
  }

  /** A started bundle, empty but for some of the tests' classes, to publish services in. */
  Bundle host(Class<?>... classes) throws IOException, BundleException {
    var manifest = new Manifest();
    String name = "host" + installed.size();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            name,
            "Import-Package",
            "dev.pixmount.api")
        .forEach(manifest.getMainAttributes()::putValue);
    var bytes = new ByteArrayOutputStream();
    try (var jar = new JarOutputStream(bytes, manifest)) {
      for (Class<?> type : classes) {
        String entry = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(entry));
        jar.write(Files.readAllBytes(TARGET.resolve("test-classes").resolve(entry)));
      }
    }
    Bundle bundle = context.installBundle(name, new ByteArrayInputStream(bytes.toByteArray()));
    installed.add(bundle);
    bundle.start();
    return bundle;
  }

  /** Publishes a format whose files start with "FAKE"; more properties come as key and value. */
  static ServiceRegistration<?> publish(Bundle host, Object service, int ranking, String... more) {
    Map<String, Object> properties =
        new HashMap<>(
            Map.of(
                Constants.SERVICE_RANKING,
                ranking,
                "pixmount.format.name",
                "fake",
                "pixmount.format.signatures",
                "46 41 ?? 45"));
    for (int i = 0; i < more.length; i += 2) {
      properties.put("pixmount.format." + more[i], more[i + 1]);
    }
    String[] types =
        service instanceof Encoder
            ? new String[] {Creator.class.getName(), Encoder.class.getName()}
            : new String[] {Creator.class.getName()};
    return host.getBundleContext()
        .registerService(types, service, FrameworkUtil.asDictionary(properties));
  }

  static Source fake() {
    return Source.of("FAKE".getBytes(UTF_8));
  }

  byte[] encode(Image image, String key) throws IOException {
    var out = new ByteArrayOutputStream();
    registry.write(image, key, out, WriteOptions.defaults());
    return out.toByteArray();
  }

  List<String> names() {
    return registry.formats().stream().map(Format::name).toList();
  }

  /** Returns once the settings are in force: a second update is heard only after the first. */
  void configure(Map<String, Object> settings) throws Exception {
    var heard = new CountDownLatch(2);
    var listening =
        context.registerService(ConfigurationListener.class, event -> heard.countDown(), null);
    var configuration =
        context
            .getService(context.getServiceReference(ConfigurationAdmin.class))
            .getConfiguration("dev.pixmount", "?");
    configuration.update(new Hashtable<>(settings));
    configuration.update(new Hashtable<>(settings));
    heard.await();
    listening.unregister();
  }

  static ImageException refusal(Kind kind, String words, ThrowingRunnable call) {
    ImageException refusal = assertThrows(ImageException.class, call);
    assertEquals(refusal.getMessage(), kind, refusal.kind());
    assertTrue(refusal.getMessage(), refusal.getMessage().contains(words));
    return refusal;
  }

  static void assertCollected(WeakReference<ClassLoader> loader) {
    for (int i = 0; i < 100 && loader.get() != null; i++) {
      System.gc();
    }
    assertNull(loader.get());
  }

  static WeakReference<ClassLoader> loaderOf(Bundle bundle) {
    return new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader());
  }

  /** The launcher does this by itself; a bare framework has to be told. */
  void refresh() throws InterruptedException {
    var done = new CountDownLatch(1);
    context
        .getBundle(0)
        .adapt(FrameworkWiring.class)
        .refreshBundles(null, event -> done.countDown());
    done.await();
  }
}
