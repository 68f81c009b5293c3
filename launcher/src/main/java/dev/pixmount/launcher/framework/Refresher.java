package dev.pixmount.launcher.framework;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Refreshes for the user. Felix lets go of an old revision at once if nobody imports from it, as
 * with every format; one that is still wired to would stay loaded until a refresh.
 *
 * <p>Felix fails a change that collides with a refresh, so its caller keeps the two apart.
 */
public final class Refresher {
  private final FrameworkWiring wiring;
  private final Lifecycle lifecycle;
  private final Patience patience;

  Refresher(FrameworkWiring wiring, Lifecycle lifecycle, Patience patience) {
    this.patience = patience;
    this.wiring = wiring;
    this.lifecycle = lifecycle;
  }

  public boolean isNeeded() {
    return !stale().isEmpty();
  }

  /**
   * Returns when no old revision is left.
   *
   * @return the bundles that were running, and were restarted or stopped for it
   */
  public List<Bundle> refresh() throws IOException {
    List<Bundle> stale = stale();
    if (stale.isEmpty()) {
      return List.of();
    }
    Collection<Bundle> touched = wiring.getDependencyClosure(stale);
    for (Bundle bundle : touched) {
      if (lifecycle.isStuck(bundle)) {
        // Felix would wait for it while holding the lock that every change needs.
        throw new IOException(bundle.getSymbolicName() + " hangs, and cannot be restarted");
      }
    }
    List<Bundle> running =
        touched.stream().filter(bundle -> bundle.getState() == Bundle.ACTIVE).toList();
    var done = new CountDownLatch(1);
    wiring.refreshBundles(stale, event -> done.countDown());
    if (!patience.awaitUninterruptibly(done)) {
      throw new IOException(
          "%s did not restart in %s seconds"
              .formatted(
                  String.join(", ", running.stream().map(Bundle::getSymbolicName).toList()),
                  Patience.LIMIT.toSeconds()));
    }
    return running;
  }

  private List<Bundle> stale() {
    return wiring.getRemovalPendingBundles().stream()
        .filter(
            bundle ->
                bundle.getState() == Bundle.UNINSTALLED
                    || wiring.getDependencyClosure(List.of(bundle)).size() > 1)
        .toList();
  }
}
