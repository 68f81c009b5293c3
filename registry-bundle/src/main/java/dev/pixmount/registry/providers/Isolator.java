package dev.pixmount.registry.providers;

import dev.pixmount.contracts.Isolation;
import dev.pixmount.isolation.Children;
import dev.pixmount.isolation.RemoteCodec;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** Decides which providers run in child processes, and keeps the children. */
public final class Isolator implements Isolation, AutoCloseable {
  private final BundleContext context;
  private final Supplier<RegistrySettings> settings;
  private final Children children;

  public Isolator(
      BundleContext context, Supplier<RegistrySettings> settings, LoggerFactory loggers) {
    this.context = context;
    this.settings = settings;
    children =
        new Children(
            context,
            () -> settings.get().children(),
            bundle -> {
              // In the name of that bundle, whose trial may be holding back what is said of it.
              Logger log = loggers.getLogger(bundle, Isolator.class.getName(), Logger.class);
              return line -> log.warn("{}", line);
            });
  }

  public Children children() {
    return children;
  }

  boolean covers(Declaration declared) {
    return declared instanceof FormatDeclaration format
        && settings.get().isolates(new Listing(format));
  }

  /** What makes a service's codec for each call. */
  Supplier<RemoteCodec> codecs(ServiceReference<?> service, Bundle bundle, Declaration declared) {
    List<Bundle> roots =
        Stream.concat(
                Stream.of(bundle), Stream.ofNullable(context.getBundle(declared.extenderId())))
            .distinct()
            .toList();
    return () -> new RemoteCodec(children, service, roots);
  }

  @Override
  public Optional<Closeable> open(ServiceReference<?> service) throws IOException {
    Bundle bundle = service.getBundle();
    Declaration declared;
    try {
      declared = Declaration.of(service, bundle, "");
    } catch (IllegalArgumentException noFormat) {
      return Optional.empty();
    }
    if (!covers(declared)) {
      return Optional.empty();
    }
    RemoteCodec codec = codecs(service, bundle, declared).get();
    boolean activated = false;
    try {
      activated = codec.connect();
    } catch (RuntimeException crash) {
      throw new IOException(crash.toString());
    } finally {
      if (!activated) {
        codec.close();
      }
    }
    if (!activated) {
      throw new IOException("it could not be activated in a child process");
    }
    return Optional.of(codec);
  }

  @Override
  public List<Map<String, String>> servicesOf(Bundle bundle) throws IOException {
    return children.servicesOf(bundle);
  }

  @Override
  public void close() {
    children.close();
  }
}
