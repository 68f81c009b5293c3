package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Lifecycle;
import dev.pixmount.launcher.framework.Log;
import java.time.Duration;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.SynchronousBundleListener;

/**
 * Follows up on what happens to bundles past the deployer: at the start of a run, or by Gogo's own
 * commands. It starts and stops on the event's own thread, which may hold the framework's locks.
 */
final class OutsideChanges implements SynchronousBundleListener {
  private final Container container;
  private final ChangeLock lock;
  private final Probations probations;
  private final Namesakes namesakes;
  private final Log log;

  OutsideChanges(
      Container container, ChangeLock lock, Probations probations, Namesakes namesakes, Log log) {
    this.container = container;
    this.lock = lock;
    this.probations = probations;
    this.namesakes = namesakes;
    this.log = log;
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    if (container.lifecycle().isAtWork()) {
      return;
    }
    Bundle bundle = event.getBundle();
    int type = event.getType();
    boolean left =
        type == BundleEvent.UNINSTALLED || (type == BundleEvent.STOPPED && !Steps.isWanted(bundle));
    if (type == BundleEvent.STARTED) {
      namesakes.pausedBy(bundle).forEach(it -> take(it, () -> it.stop(Bundle.STOP_TRANSIENT)));
    } else if (left) {
      namesakes.waitingFor(bundle).forEach(it -> take(it, () -> it.start(Bundle.START_TRANSIENT)));
    }
    boolean replaced = type == BundleEvent.UPDATED || type == BundleEvent.UNINSTALLED;
    if ((left || replaced) && probations.of(bundle).isPresent()) {
      lock.later(Duration.ZERO, () -> probations.endFor(List.of(bundle)));
    } else if (replaced && container.refresher().isNeeded()) {
      lock.later(Duration.ZERO, () -> {}); // every change ends with a refresh
    }
  }

  private void take(Bundle bundle, Lifecycle.Step step) {
    try {
      step.take();
    } catch (BundleException e) {
      log.error(bundle.getSymbolicName() + " could not take its turn: " + FailureText.of(e));
    }
  }
}
