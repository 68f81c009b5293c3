package dev.pixmount.launcher;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.launcher.embedding.ClassPathCheck;
import dev.pixmount.launcher.embedding.EmbeddedFramework;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A Pixmount runtime inside a plain Java program, with JPEG, PNG, GIF and the shipped operations,
 * and with the formats that are on its class path, such as {@code pixmount-webp}. Each has a
 * framework of its own, and keeps nothing once it is closed. It is thread-safe.
 *
 * <pre>{@code
 * try (Pixmount pixmount = Pixmount.start()) {
 *   Image image = pixmount.registry().create(Source.of(photo));
 * }
 * }</pre>
 */
public final class Pixmount implements Closeable {
  private final EmbeddedFramework framework;

  private Pixmount(EmbeddedFramework framework) {
    this.framework = framework;
  }

  /** Starts a runtime with the default settings. */
  public static Pixmount start() throws IOException {
    return start(Map.of());
  }

  /**
   * Starts a runtime.
   *
   * @param settings such as {@code limit.pixels} or {@code swap.drain-ms}, with their values. A key
   *     that is no setting gets a warning in the log.
   */
  public static Pixmount start(Map<String, String> settings) throws IOException {
    ClassPathCheck.run();
    return new Pixmount(EmbeddedFramework.start(settings));
  }

  /** The registry, which stays the same while formats come and go. */
  public ImageRegistry registry() {
    return framework.registry();
  }

  /**
   * Installs and starts bundles, which may depend on each other. One that has the symbolic name of
   * an installed bundle replaces it without losing a call. One that takes over a format is tried
   * first, and is then on probation.
   *
   * @return the symbolic names, in the order of the jars
   * @throws IOException if one cannot be read, resolved or started, is part of the runtime, or does
   *     not read and write as the bundle does that it takes over from; then none is installed, and
   *     what served before still serves. The same holds after an interrupt.
   */
  public synchronized List<String> install(Path... jars) throws IOException {
    return framework.install(List.of(jars));
  }

  /**
   * Removes a bundle, such as {@code dev.pixmount.gif}, once its running calls have ended.
   *
   * @return whether there was one with that symbolic name
   * @throws IOException if the registry runs on that bundle
   */
  public synchronized boolean uninstall(String symbolicName) throws IOException {
    return framework.uninstall(symbolicName);
  }

  /** Lets running calls end, stops the runtime's threads and deletes its temporary files. */
  @Override
  public synchronized void close() throws IOException {
    framework.close();
  }
}
