package dev.pixmount.common.threads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Some milliseconds of computing, which the JVM's common pool may do while the caller goes on. If
 * the pool has not begun when the result is needed, the caller does it, so a busy pool holds up
 * nothing. Work must keep what it uses alive by itself, since a full heap can end the wait for it.
 */
public final class SideJob<T> {
  private static final boolean HAS_OTHER_CORES = Runtime.getRuntime().availableProcessors() > 1;

  private final FutureTask<T> task;

  SideJob(Work<T> work, Executor pool) {
    task = new FutureTask<>(work::run);
    try {
      pool.execute(task);
    } catch (RejectedExecutionException | OutOfMemoryError noThread) {
      // It may be in the pool's queue all the same, so the caller must still see it through.
    }
  }

  /** Whether a job would be offered to the pool now. If not, dividing work gains nothing. */
  public static boolean mayHelp() {
    return HAS_OTHER_CORES && !ForkJoinPool.commonPool().hasQueuedSubmissions();
  }

  /** Starts work that has a {@link #result}. */
  public static <T> SideJob<T> compute(Work<T> work) {
    return new SideJob<>(work, mayHelp() ? ForkJoinPool.commonPool() : task -> {});
  }

  /** Starts work that has none, and is to be {@linkplain #finish finished}. */
  public static SideJob<?> start(Runnable work) {
    return compute(
        () -> {
          work.run();
          return true;
        });
  }

  /** Gives the pool a millisecond, and then tells whether the work has ended in any way. */
  public boolean endsSoon() {
    try {
      task.get(1, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      awaitEnd();
    } catch (ExecutionException | TimeoutException e) {
      task.run();
    }
    return task.isDone();
  }

  /** Returns when the work has ended in any way, even after an interrupt. */
  public void awaitEnd() {
    task.run();
    boolean interrupted = false;
    while (!task.isDone()) {
      try {
        task.get();
      } catch (InterruptedException e) {
        interrupted = true;
      } catch (ExecutionException e) {
        break;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The same, but it gives what the work gave, or throws what it threw. */
  public T result() throws IOException {
    awaitEnd();
    try {
      return task.get();
    } catch (ExecutionException | InterruptedException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  /** The same for work that reads and writes nothing. */
  public T finish() {
    try {
      return result();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Something to compute. */
  public interface Work<T> {
    T run() throws IOException;
  }
}
