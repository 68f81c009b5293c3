package dev.pixmount.launcher.process;

import dev.pixmount.launcher.deploy.Change;
import dev.pixmount.launcher.deploy.Locations;
import dev.pixmount.launcher.deploy.Steps;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import dev.pixmount.launcher.home.Journal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;

/**
 * Logs the changes that are made past the deployer, by Gogo's own commands or by a bundle. It has
 * to listen after the journal, from which it takes the digests.
 */
final class OutsideLog implements SynchronousBundleListener {
  private static final String WAY = "OSGi API";

  private final Container container;
  private final Journal journal;
  private final Log log;
  private final Map<Long, Known> known = new ConcurrentHashMap<>();

  OutsideLog(Container container, Journal journal, Log log) {
    this.container = container;
    this.journal = journal;
    this.log = log;
    for (Bundle bundle : container.context().getBundles()) {
      known.put(bundle.getBundleId(), now(bundle));
    }
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    Bundle bundle = event.getBundle();
    int type = event.getType();
    boolean ofInterest =
        (type
                & (BundleEvent.INSTALLED
                    | BundleEvent.UPDATED
                    | BundleEvent.UNINSTALLED
                    | BundleEvent.STARTED
                    | BundleEvent.STOPPED))
            != 0;
    if (!ofInterest
        || bundle.getBundleId() == 0
        || bundle.getLocation().startsWith(Locations.THIS_RUN)) {
      return;
    }
    Known now = now(bundle);
    Known was = known.getOrDefault(bundle.getBundleId(), now);
    known.put(bundle.getBundleId(), now);
    if (type == BundleEvent.UNINSTALLED) {
      known.remove(bundle.getBundleId());
    }
    if (container.lifecycle().isAtWork()) {
      return;
    }
    switch (type) {
      case BundleEvent.INSTALLED -> log.info(now.jar().line("installed", ""));
      case BundleEvent.UPDATED ->
          log.info(now.jar().after(was.version()).line("updated", "not tried"));
      case BundleEvent.UNINSTALLED -> log.info(was.jar().line("removed", ""));
      default -> {
        if (now.started() != was.started()) {
          log.info(
              now.started()
                  ? now.jar().line("started", "not tried")
                  : now.jar().line("stopped", ""));
        }
      }
    }
  }

  private Known now(Bundle bundle) {
    return new Known(
        String.valueOf(bundle.getSymbolicName()),
        bundle.getVersion().toString(),
        journal.digestAt(bundle.getLocation()),
        Steps.isWanted(bundle));
  }

  /** A restart by a refresh leaves the mark as it is, and is no change. */
  private record Known(String name, String version, Supplier<String> digest, boolean started) {
    Change jar() {
      return new Change(WAY, name, version, "", "", digest.get());
    }
  }
}
