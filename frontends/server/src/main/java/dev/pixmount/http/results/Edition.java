package dev.pixmount.http.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.common.text.Sha256;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.framework.AllServiceListener;
import org.osgi.framework.ServiceEvent;

/**
 * Names the state of all that makes results. An ETag knows only the jars that made its result, but
 * any provider that arrives may take a picture over, and any setting may refuse it.
 */
public final class Edition implements AllServiceListener {
  /** The services to listen to. */
  public static final String SERVICES = "(objectClass=dev.pixmount.api.*)";

  private final AtomicLong changes = new AtomicLong();
  private final ResultCache cache;

  public Edition(ResultCache cache) {
    this.cache = cache;
  }

  /** Makes all results so far outdated, and frees their memory. */
  public void advance() {
    changes.incrementAndGet();
    cache.clear();
  }

  @Override
  public void serviceChanged(ServiceEvent event) {
    advance();
  }

  /** The providers count too, since one that has passed its trial begins to serve with no event. */
  public String of(ImageRegistry registry) {
    var text = new StringBuilder().append(changes.get());
    for (Format each : registry.formats()) {
      text.append(
          String.join(" ", "\n", each.name(), each.provider(), each.version(), each.digest()));
    }
    for (OperationInfo each : registry.operations()) {
      text.append(
          String.join(" ", "\n", each.name(), each.provider(), each.version(), each.digest()));
    }
    return Sha256.of(text.toString().getBytes(UTF_8));
  }
}
