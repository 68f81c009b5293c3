package dev.pixmount.spark;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.ImageRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * A {@code Pixmount} in a class loader that shares only the JDK and our API with the application.
 * So neither meets the other's Felix or OSGi API, which cannot be renamed, since bundles import it.
 */
final class PrivateRuntime implements Closeable {
  private static final String TYPE = "dev.pixmount.launcher.Pixmount";

  private static final List<String> LIBRARIES =
      List.of(
          "pixmount-launcher.jar", "org.apache.felix.framework.jar", "org.osgi.service.log.jar");

  /** The formats that this jar carries, beside the launcher's own. */
  private static final List<String> FORMATS =
      List.of("pixmount-webp.jar", "pixmount-heif.jar", "pixmount-imageio.jar");

  private final Path folder;
  private final Class<?> type;
  private final Closeable pixmount;
  private final ImageRegistry registry;
  private volatile boolean closing;

  private PrivateRuntime(Path folder, Map<String, String> settings) throws IOException {
    this.folder = folder;
    List<URL> jars = new ArrayList<>();
    for (String name : LIBRARIES) {
      jars.add(unpack(folder, name).toUri().toURL());
    }
    try {
      type = new Loader(jars).loadClass(TYPE);
    } catch (ClassNotFoundException e) {
      throw new IOException("pixmount-spark.jar is incomplete", e);
    }
    pixmount = (Closeable) call(type, null, "start", new Class<?>[] {Map.class}, settings);
    registry = (ImageRegistry) call(type, pixmount, "registry", new Class<?>[0]);
  }

  static PrivateRuntime start(Map<String, String> settings) throws IOException {
    Path folder = Files.createTempDirectory("pixmount-spark-");
    Closeable undo = () -> FileUtil.fullyDelete(folder.toFile());
    try {
      var runtime = new PrivateRuntime(folder, settings);
      undo = runtime;
      for (String name : FORMATS) {
        runtime.install(unpack(folder, name));
      }
      return runtime;
    } catch (IOException | RuntimeException e) {
      undo.close();
      throw e;
    }
  }

  ImageRegistry registry() throws IOException {
    if (closing) {
      throw new IOException("the executor is shutting down");
    }
    return registry;
  }

  void install(Path... jars) throws IOException {
    call(type, pixmount, "install", new Class<?>[] {Path[].class}, (Object) jars);
  }

  @Override
  public void close() throws IOException {
    closing = true;
    try {
      pixmount.close();
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  private static Path unpack(Path folder, String name) throws IOException {
    try (InputStream jar =
        requireNonNull(PrivateRuntime.class.getResourceAsStream("bundles/" + name), name)) {
      Path copy = folder.resolve(name);
      Files.copy(jar, copy);
      return copy;
    }
  }

  private static Object call(
      Class<?> type, @Nullable Object target, String method, Class<?>[] takes, Object... arguments)
      throws IOException {
    try {
      return type.getMethod(method, takes).invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(TYPE + " lacks " + method, e);
    }
  }

  private static final class Loader extends URLClassLoader {
    private static final String API = ImageRegistry.class.getPackageName() + ".";

    static {
      registerAsParallelCapable();
    }

    Loader(List<URL> jars) {
      super("pixmount", jars.toArray(URL[]::new), getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return name.startsWith(API)
          ? Class.forName(name, false, ImageRegistry.class.getClassLoader())
          : super.findClass(name);
    }
  }
}
