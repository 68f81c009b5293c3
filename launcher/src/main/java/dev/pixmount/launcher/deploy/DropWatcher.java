package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * Has Felix File Install watch the drop folder, which includes waiting for a copy to settle. Left
 * to itself it would update a working bundle with a broken one, so it is given an installer that
 * claims every jar and leaves the rest to {@link DropFolder}.
 */
public final class DropWatcher {
  private static final String BUNDLE = "org.apache.felix.fileinstall";

  private DropWatcher() {}

  public static Map<String, String> properties(Path dropFolder, Path scratch) {
    return Map.of(
        "pixmount.drop-folder",
        dropFolder.toString(),
        "felix.fileinstall.dir",
        "${pixmount.drop-folder}", // given directly, it is split at commas
        "felix.fileinstall.filter",
        "(?i)[^.].*\\.jar",
        "felix.fileinstall.poll",
        "400",
        "felix.fileinstall.subdir.mode",
        "skip",
        "felix.fileinstall.disableNio2",
        "true",
        "felix.fileinstall.bundles.new.start",
        "false",
        "felix.fileinstall.enableConfigSave",
        "false",
        "felix.fileinstall.tmpdir",
        scratch.toString());
  }

  public static void start(Container container, DropFolder folder, Log log)
      throws IOException, BundleException {
    Bundle fileInstall =
        container.bundle(BUNDLE).orElseThrow(() -> new IOException("File Install is missing"));
    try {
      // The bundle does not import the package it exports, so the type can only be met at run time.
      Class<?> type = fileInstall.loadClass(BUNDLE + ".ArtifactInstaller");
      Object installer =
          Proxy.newProxyInstance(
              type.getClassLoader(),
              new Class<?>[] {type},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "canHandle" -> true;
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> 0;
                    case "toString" -> "the drop folder";
                    default -> reconcile(folder, log);
                  });
      container.context().registerService(type.getName(), installer, null);
    } catch (ClassNotFoundException e) {
      throw new IOException("File Install is broken", e);
    }
    fileInstall.start(Bundle.START_TRANSIENT);
    folder.reconcileSoon();
  }

  public static void stop(Container container) throws BundleException {
    Optional<Bundle> fileInstall = container.bundle(BUNDLE);
    if (fileInstall.isPresent()) {
      fileInstall.get().stop(Bundle.STOP_TRANSIENT);
    }
  }

  private static @Nullable Object reconcile(DropFolder folder, Log log) {
    try {
      folder.reconcile();
    } catch (IOException | IllegalStateException e) {
      log.error("the drop folder could not be followed: " + FailureText.of(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return null;
  }
}
