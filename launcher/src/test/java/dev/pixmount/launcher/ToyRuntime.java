package dev.pixmount.launcher;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.launcher.toy.Flaw;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** An embedded runtime in which a sound version 1 of the toy format serves, with its log. */
final class ToyRuntime extends Handler implements AutoCloseable {
  final Pixmount pixmount;
  final ImageRegistry registry;

  private final Logger logger = Logger.getLogger("dev.pixmount");
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final BundleContext context;
  private final Path folder;

  ToyRuntime(Path folder, Map<String, String> settings) throws IOException {
    this.folder = folder;
    pixmount = Pixmount.start(settings);
    registry = pixmount.registry();
    context = FrameworkUtil.getBundle(registry.getClass()).getBundleContext();
    install(new ToyJar(1, Flaw.NONE));
    logger.addHandler(this);
  }

  Path install(ToyJar jar) throws IOException {
    Path file = jar.save(folder.resolve("toy.jar"));
    pixmount.install(file);
    return file;
  }

  /** The providers of the toy format that callers see, as "NAME VERSION". */
  List<String> serving() {
    return registry.formats().stream()
        .filter(format -> format.provider().startsWith("toy."))
        .map(format -> format.provider() + " " + format.version())
        .toList();
  }

  Format format() {
    return registry.encoderFor("toy").orElseThrow();
  }

  List<Bundle> toyBundles() {
    return Stream.of(context.getBundles())
        .filter(bundle -> bundle.getSymbolicName().startsWith("toy."))
        .toList();
  }

  /** The next entry of the log that has this text. */
  String awaitLog(String text) throws InterruptedException {
    return awaitLog(text, () -> {});
  }

  /** The same, while something that may bring it about is done over and over. */
  String awaitLog(String text, Runnable meanwhile) throws InterruptedException {
    while (true) {
      meanwhile.run();
      String line = lines.poll(100, TimeUnit.MILLISECONDS);
      if (line != null && line.contains(text)) {
        return line;
      }
    }
  }

  @Override
  public void publish(LogRecord entry) {
    lines.add(entry.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    try {
      pixmount.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      logger.removeHandler(this);
    }
  }
}
