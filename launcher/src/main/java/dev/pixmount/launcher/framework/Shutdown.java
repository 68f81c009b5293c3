package dev.pixmount.launcher.framework;

import dev.pixmount.common.text.FailureText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.launch.Framework;

/**
 * Stops a framework in bounded time. Felix stops no further bundle once it meets one that hangs, so
 * the others are then stopped here.
 */
record Shutdown(Framework framework, Lifecycle lifecycle, BooleanSupplier draining, Log log) {
  void run(List<Bundle> all) throws BundleException, InterruptedException {
    List<Bundle> bundles = new ArrayList<>(all);
    bundles.sort(Comparator.reverseOrder());
    bundles.remove(framework);
    boolean hangs = bundles.stream().anyMatch(lifecycle::isStuck);
    if (!hangs) {
      lifecycle.complete(framework, framework::stop);
      hangs = !awaitProgress(bundles);
    }
    if (hangs) {
      bundles.forEach(this::stopAlone);
      lifecycle.complete(framework, framework::stop);
    }
  }

  /** Waits for the framework to stop, as long as one more bundle does in time. */
  private boolean awaitProgress(List<Bundle> bundles) throws InterruptedException {
    var running = new AtomicLong(Long.MAX_VALUE);
    BooleanSupplier progress =
        () -> {
          long now = bundles.stream().filter(Shutdown::isUp).count();
          return running.getAndSet(now) > now || draining.getAsBoolean();
        };
    return new Patience(progress)
        .await(millis -> framework.waitForStop(millis).getType() != FrameworkEvent.WAIT_TIMEDOUT);
  }

  private static boolean isUp(Bundle bundle) {
    return (bundle.getState() & (Bundle.ACTIVE | Bundle.STOPPING)) != 0;
  }

  private void stopAlone(Bundle bundle) {
    try {
      if (lifecycle.isStuck(bundle) || bundle.getState() == Bundle.STOPPING) {
        log.error(bundle.getSymbolicName() + " hangs, so its thread and its classes stay behind");
      } else if (bundle.getState() == Bundle.ACTIVE) {
        lifecycle.complete(bundle, () -> bundle.stop(Bundle.STOP_TRANSIENT));
      }
    } catch (BundleException e) {
      log.error(bundle.getSymbolicName() + " did not stop cleanly: " + FailureText.of(e));
    }
  }
}
