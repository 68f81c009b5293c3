package dev.pixmount.launcher.framework;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.Constants;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Lets bundles whose jars are on the class path take their classes from there, through OSGi
 * Connect. The JVM can then map them, lambdas included, from its class-data archive. Their classes
 * can never be unloaded, so this is only for a process that runs one command.
 */
public final class ClassPathModules implements ModuleConnector {
  private static final String SCHEME = "classpath:";

  /** Felix is slow to parse these. Bundles that all share one class loader can do without them. */
  private static final Set<String> WIRING =
      Set.of(Constants.IMPORT_PACKAGE, Constants.EXPORT_PACKAGE, Constants.DYNAMICIMPORT_PACKAGE);

  private final List<String> classPath =
      List.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1));
  private final boolean alone;

  /**
   * Prepares for a run.
   *
   * @param needsWiring whether packages must be wired, as for any bundle but the shipped ones
   */
  public ClassPathModules(List<Path> shipped, boolean needsWiring) {
    alone = !needsWiring && classPath.containsAll(shipped.stream().map(Path::toString).toList());
  }

  /**
   * The location to install a jar from. One that is not on the class path is used where it lies.
   */
  public String location(Path jar) {
    return classPath.contains(jar.toString()) ? SCHEME + jar : "reference:" + jar.toUri();
  }

  /** Whether all bundles of the run share the class path, so that no package needs wiring. */
  public boolean areAlone() {
    return alone;
  }

  Map<String, String> frameworkProperties() {
    return alone
        ? Map.of(
            "felix.cache.locking",
            "false",
            Constants.FRAMEWORK_SYSTEMPACKAGES,
            "org.osgi.framework;version=1.10")
        : Map.of("felix.cache.locking", "false");
  }

  @Override
  public void initialize(File storage, Map<String, String> configuration) {}

  /** Any other bundle is left to the framework, which gives it a class loader of its own. */
  @Override
  public Optional<ConnectModule> connect(String location) {
    return Optional.of(location)
        .filter(given -> given.startsWith(SCHEME))
        .map(given -> Path.of(given.substring(SCHEME.length())))
        .map(jar -> () -> new Content(jar, alone ? WIRING : Set.of()));
  }

  @Override
  public Optional<BundleActivator> newBundleActivator() {
    return Optional.empty();
  }

  private static final class Content implements ConnectContent {
    private final ZipFile jar;
    private final Map<String, String> headers = new HashMap<>();

    Content(Path file, Set<String> leftOut) throws IOException {
      var opened = new JarFile(file.toFile(), false);
      jar = opened;
      opened
          .getManifest()
          .getMainAttributes()
          .forEach((name, value) -> headers.put(name.toString(), value.toString()));
      headers.keySet().removeAll(leftOut);
      headers.remove(Constants.BUNDLE_NATIVECODE); // JNA finds its library on the class path
    }

    @Override
    public Optional<Map<String, String>> getHeaders() {
      return Optional.of(headers);
    }

    @Override
    public Iterable<String> getEntries() {
      return jar.stream().map(ZipEntry::getName).toList();
    }

    @Override
    public Optional<ConnectEntry> getEntry(String path) {
      return Optional.ofNullable(jar.getEntry(path)).map(entry -> new Entry(jar, entry));
    }

    @Override
    public Optional<ClassLoader> getClassLoader() {
      return Optional.of(ClassLoader.getSystemClassLoader());
    }

    @Override
    public void open() {}

    @Override
    public void close() throws IOException {
      jar.close();
    }
  }

  private record Entry(ZipFile jar, ZipEntry entry) implements ConnectContent.ConnectEntry {
    @Override
    public String getName() {
      return entry.getName();
    }

    @Override
    public long getContentLength() {
      return entry.getSize();
    }

    @Override
    public long getLastModified() {
      return 0; // the entry's own time would load the time zones
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return jar.getInputStream(entry);
    }
  }
}
