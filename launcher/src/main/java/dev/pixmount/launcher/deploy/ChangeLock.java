package dev.pixmount.launcher.deploy;

import dev.pixmount.common.text.FailureText;
import dev.pixmount.launcher.framework.Container;
import dev.pixmount.launcher.framework.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.osgi.framework.Bundle;

/**
 * Makes changes one at a time, and refreshes after each. No call for a picture ever takes this
 * lock, and neither does a command that changes nothing.
 */
final class ChangeLock {
  private final Container container;
  private final Namesakes namesakes;
  private final Log log;
  private final Turn turn = new Turn();
  private final ScheduledThreadPoolExecutor clock =
      new ScheduledThreadPoolExecutor(
          1, ChangeLock::newThread, new ThreadPoolExecutor.DiscardPolicy());

  ChangeLock(Container container, Namesakes namesakes, Log log) {
    this.container = container;
    this.namesakes = namesakes;
    this.log = log;
    clock.setRemoveOnCancelPolicy(true);
    // A thread keeps the classes that were on the stack when it was made: now, not a caller's.
    clock.prestartCoreThread();
  }

  private static Thread newThread(Runnable work) {
    var thread = new Thread(work, "pixmount-deployer");
    thread.setDaemon(true);
    return thread;
  }

  <T> T change(Deployer.Work<T> work) throws IOException, InterruptedException {
    turn.lockInterruptibly();
    try {
      if (clock.isShutdown() || !container.isRunning()) {
        throw new IllegalStateException("the runtime is closed");
      }
      try {
        return work.run();
      } finally {
        refreshOrLog();
      }
    } finally {
      turn.unlock();
    }
  }

  /** Makes a change on another thread, after a delay. Returns what cancels it. */
  Runnable later(Duration delay, Task task) {
    Future<?> due = clock.schedule(() -> runOrLog(task), delay.toMillis(), TimeUnit.MILLISECONDS);
    return () -> due.cancel(false);
  }

  void run(Task task) throws IOException, InterruptedException {
    change(
        () -> {
          task.run();
          return task;
        });
  }

  private void runOrLog(Task task) {
    try {
      run(task);
    } catch (IOException | RuntimeException e) {
      if (container.isRunning() && !clock.isShutdown()) {
        log.error("a change to the bundles failed: " + FailureText.of(e));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Throws if the refresh does not end, or leaves a bundle down that ran before it. */
  void refresh() throws IOException {
    if (!container.isRunning()) {
      return;
    }
    List<Bundle> restarted = container.refresher().refresh();
    namesakes.revive();
    List<String> down =
        restarted.stream()
            .filter(bundle -> !Namesakes.runs(bundle))
            .map(Bundle::getSymbolicName)
            .toList();
    if (!down.isEmpty()) {
      throw new IOException(String.join(", ", down) + " did not start again");
    }
  }

  private void refreshOrLog() {
    try {
      if (turn.getHoldCount() == 1) {
        refresh();
      }
    } catch (IOException e) {
      log.error("the refresh after a change failed: " + e.getMessage());
    }
  }

  /** Interrupts a trial that is running, waits for its change to end, and makes a last one. */
  void close(Runnable last) {
    clock.shutdownNow();
    turn.interruptHolder();
    turn.lock();
    try {
      last.run();
    } finally {
      turn.unlock();
    }
  }

  /** A change that has no result. */
  interface Task {
    void run() throws IOException, InterruptedException;
  }

  private static final class Turn extends ReentrantLock {
    private static final long serialVersionUID = 1;

    Turn() {
      super(true);
    }

    void interruptHolder() {
      Thread holder = getOwner();
      if (holder != null) {
        holder.interrupt();
      }
    }
  }
}
