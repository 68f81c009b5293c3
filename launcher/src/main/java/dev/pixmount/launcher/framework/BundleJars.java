package dev.pixmount.launcher.framework;

import dev.pixmount.common.text.Sha256;
import dev.pixmount.launcher.files.Jar;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRevision;

/** The jar that a bundle runs from. OSGi has no way to it, so this asks Felix. */
public final class BundleJars {
  private BundleJars() {}

  /** Nothing if the bundle is a folder, or lies on the class path. */
  public static Optional<Jar> of(Bundle bundle) throws IOException {
    Optional<Path> file = file(bundle);
    return file.isPresent() ? Optional.of(Jar.read(file.get())) : Optional.empty();
  }

  public static boolean runsFrom(Bundle bundle, Jar jar) throws IOException {
    Optional<Path> file = file(bundle);
    return file.isPresent() && jar.hasTheBytesOf(file.get());
  }

  /** The jar's SHA-256, or an empty string if there is none to read. */
  public static String digest(Bundle bundle) {
    try {
      Optional<Path> file = file(bundle);
      return file.isPresent() ? Sha256.of(Files.readAllBytes(file.get())) : "";
    } catch (IOException e) {
      return "";
    }
  }

  /** On the module path, Felix's packages are open to reflection but not exported. */
  private static Optional<Path> file(Bundle bundle) {
    try {
      Object revision = bundle.adapt(BundleRevision.class);
      if (revision == null || bundle.getBundleId() == 0) {
        return Optional.empty();
      }
      Object content = revision.getClass().getMethod("getContent").invoke(revision);
      return content != null && content.getClass().getSimpleName().equals("JarContent")
          ? Optional.of(((File) content.getClass().getMethod("getFile").invoke(content)).toPath())
          : Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the Felix that Pixmount was built with", e);
    }
  }
}
