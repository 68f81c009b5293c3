package dev.pixmount.launcher.framework;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/**
 * Starts, stops and updates bundles on threads of its own, so that an activator that hangs holds up
 * its caller for a limited time only. Felix keeps such a bundle locked until the activator returns;
 * until then the bundle is <i>stuck</i>, and any further step for it waits in line.
 */
@SuppressWarnings("FutureReturnValueIgnored") // what follows a step cannot fail
public final class Lifecycle {
  /** How long an activator gets to return after it has been interrupted. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /** For each stuck bundle, the last step in its line. */
  private final Map<Bundle, CompletableFuture<?>> stuck = new ConcurrentHashMap<>();

  private final Patience patience;

  Lifecycle(Patience patience) {
    this.patience = patience;
  }

  /** Takes a step. An interrupt is passed on to it. */
  public void attempt(Bundle bundle, Step step) throws BundleException, InterruptedException {
    Worker worker = begin(bundle, step);
    boolean inTime = false;
    try {
      inTime = patience.await(millis -> worker.done.await(millis, TimeUnit.MILLISECONDS));
    } finally {
      if (!inTime) {
        abandon(bundle, worker);
      }
    }
    worker.report(inTime);
  }

  /** Takes a step that has to be seen through. An interrupt is kept for afterwards. */
  public void complete(Bundle bundle, Step step) throws BundleException {
    Worker worker = begin(bundle, step);
    boolean inTime = patience.awaitUninterruptibly(worker.done);
    if (!inTime) {
      abandon(bundle, worker);
    }
    worker.report(inTime);
  }

  /**
   * Takes a step now or, for a stuck bundle, as soon as that is free. It returns if it has to wait.
   */
  public void completeOrQueue(Bundle bundle, Step step) throws BundleException {
    CompletableFuture<?> line = stuck.get(bundle);
    if (line == null || line.isDone()) {
      complete(bundle, step);
    } else {
      var next = new Worker(step);
      markStuck(bundle, next.ended);
      line.whenComplete((result, failure) -> next.start());
    }
  }

  public boolean isStuck(Bundle bundle) {
    CompletableFuture<?> line = stuck.get(bundle);
    return line != null && !line.isDone();
  }

  /** Whether this thread is taking one of these steps. */
  public boolean isAtWork() {
    return Thread.currentThread() instanceof Worker worker && worker.isOf(this);
  }

  private Worker begin(Bundle bundle, Step step) throws BundleException {
    if (isStuck(bundle)) {
      throw new BundleException("it still hangs in an earlier start or stop");
    }
    var worker = new Worker(step);
    worker.start();
    return worker;
  }

  private void abandon(Bundle bundle, Worker worker) {
    worker.interrupt();
    if (!worker.endsInGrace()) {
      markStuck(bundle, worker.ended);
    }
  }

  private void markStuck(Bundle bundle, CompletableFuture<?> until) {
    stuck.put(bundle, until);
    until.whenComplete((result, failure) -> stuck.remove(bundle, until));
  }

  /** Something that runs a bundle's own code. */
  public interface Step {
    void take() throws BundleException;
  }

  private final class Worker extends Thread {
    private final Step step;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final CountDownLatch done = new CountDownLatch(1);

    Worker(Step step) {
      super("pixmount-lifecycle");
      this.step = step;
      setDaemon(true);
    }

    boolean isOf(Lifecycle lifecycle) {
      return lifecycle == Lifecycle.this;
    }

    @Override
    public void run() {
      try {
        step.take();
        ended.complete(true);
      } catch (BundleException | RuntimeException | Error e) {
        ended.completeExceptionally(e);
      } finally {
        done.countDown();
      }
    }

    boolean endsInGrace() {
      boolean interrupted = Thread.interrupted();
      try {
        return done.await(GRACE.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
        return false;
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }

    void report(boolean inTime) throws BundleException {
      if (!inTime) {
        throw new BundleException(
            "a start or a stop of it has not returned in "
                + Patience.LIMIT.toSeconds()
                + " seconds");
      }
      Throwable failure = ended.handle((result, thrown) -> thrown).join();
      if (failure != null) {
        throw failure instanceof BundleException known
            ? known
            : new BundleException(failure.toString(), failure);
      }
    }
  }
}
