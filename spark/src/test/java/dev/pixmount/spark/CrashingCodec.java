package dev.pixmount.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** The format "boom", for a bundle of its own. A file is one pixel, and names its own mishap. */
public final class CrashingCodec implements BundleActivator, Creator {
  private static final String SIGNATURE = "BOOM";

  private final AtomicBoolean hasThrown = new AtomicBoolean();

  static byte[] file(Mishap mishap) {
    return (SIGNATURE + mishap).getBytes(US_ASCII);
  }

  /** Writes the bundle, and returns its jar. */
  static Path bundleIn(Path folder) throws IOException {
    var manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Bundle-ManifestVersion", "2",
            "Bundle-SymbolicName", "toy.boom",
            "Bundle-Version", "1.0.0",
            "Bundle-Activator", CrashingCodec.class.getName(),
            "Import-Package", "dev.pixmount.api,org.osgi.framework")
        .forEach(manifest.getMainAttributes()::putValue);
    Path file = folder.resolve("boom.jar");
    try (var jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Class<?> type : List.of(CrashingCodec.class, Mishap.class)) {
        String name = type.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(name));
        jar.write(Files.readAllBytes(SparkSubmit.TARGET.resolve("test-classes/" + name)));
      }
    }
    return file;
  }

  @Override
  public void start(BundleContext context) {
    Map<String, Object> properties =
        Map.of("pixmount.format.name", "boom", "pixmount.format.signatures", "42 4F 4F 4D");
    context.registerService(Creator.class, this, FrameworkUtil.asDictionary(properties));
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public ImageInfo probe(Input input) throws IOException {
    Mishap mishap;
    try (InputStream in = input.open()) {
      mishap =
          Mishap.valueOf(new String(in.readAllBytes(), US_ASCII).substring(SIGNATURE.length()));
    }
    if (mishap == Mishap.HALTS) {
      Runtime.getRuntime().halt(134);
    } else if (mishap == Mishap.RUNS_OUT) {
      throw new OutOfMemoryError();
    } else if (mishap == Mishap.THROWS
        || (mishap == Mishap.THROWS_ONCE && hasThrown.compareAndSet(false, true))) {
      throw new IllegalStateException("the codec broke");
    }
    return ImageInfo.of(1, 1);
  }

  @Override
  public Image create(Input input) {
    return Image.of(1, 1, Layout.RGBA, new byte[4]);
  }

  /** What the codec does when it meets a file. */
  enum Mishap {
    NONE,
    THROWS,
    THROWS_ONCE,
    RUNS_OUT,
    /** It ends its process, as a fault in native code does. */
    HALTS
  }
}
