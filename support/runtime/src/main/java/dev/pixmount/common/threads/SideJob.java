package dev.pixmount.common.threads;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * A few milliseconds of work on arrays, which the JVM's common pool may do while the caller goes
 * on. If the pool has not begun when the result is needed, the caller does it, so a busy pool holds
 * up nothing. Work that nobody finishes does no harm.
 */
public final class SideJob {
  private static final boolean HAS_OTHER_CORES = Runtime.getRuntime().availableProcessors() > 1;

  private final FutureTask<Boolean> task;

  SideJob(Runnable work, Executor pool) {
    task = new FutureTask<>(work, true);
    pool.execute(task);
  }

  public static SideJob start(Runnable work) {
    boolean offers = HAS_OTHER_CORES && !ForkJoinPool.commonPool().hasQueuedSubmissions();
    return new SideJob(work, offers ? ForkJoinPool.commonPool() : task -> {});
  }

  /** Returns when the work is done, even after an interrupt, and throws what it threw. */
  public void finish() {
    task.run();
    boolean interrupted = false;
    try {
      while (!awaitEnd()) {
        interrupted = true;
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean awaitEnd() {
    try {
      return task.get();
    } catch (InterruptedException e) {
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
