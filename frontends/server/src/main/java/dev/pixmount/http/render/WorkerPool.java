package dev.pixmount.http.render;

import dev.pixmount.http.exchange.Problem;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A thread for each core, behind a short queue. What does not fit in it is refused at once. */
public final class WorkerPool implements AutoCloseable {
  private static final int QUEUED_PER_THREAD = 16;

  private final ThreadPoolExecutor pool;
  private final Executor afterGrace;

  /**
   * Makes a pool that lets work go on for a grace period after it has been given up. An interrupt
   * would free the thread at once, but native code would run on beside the thread's next job.
   */
  public WorkerPool(int threads, Duration grace) {
    afterGrace =
        CompletableFuture.delayedExecutor(grace.toNanos(), TimeUnit.NANOSECONDS, Runnable::run);
    pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(QUEUED_PER_THREAD * threads),
            work -> {
              var thread = new Thread(work, "pixmount-render");
              thread.setDaemon(true);
              return thread;
            },
            (work, full) -> {
              throw refusal();
            });
    // A thread keeps the classes that were on the stack when it was made.
    pool.prestartAllCoreThreads();
  }

  /** Refuses a request before anything is fetched for it, if it would be refused afterwards. */
  public void requireRoom() {
    if (pool.getQueue().remainingCapacity() == 0) {
      throw refusal();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // cancelling cannot fail
  public <T> Job<T> submit(Callable<T> work) {
    var started = new CompletableFuture<Boolean>();
    var result = new CompletableFuture<T>();
    var task =
        new FutureTask<T>(work) {
          @Override
          public void run() {
            if (started.complete(true)) {
              super.run();
            }
          }

          @Override
          protected void set(T value) {
            super.set(value);
            result.complete(value);
          }

          @Override
          protected void setException(Throwable failure) {
            super.setException(failure);
            result.completeExceptionally(failure);
          }
        };
    pool.execute(task);
    started.exceptionally(failure -> pool.remove(task));
    result.whenComplete(
        (value, failure) -> {
          if (!task.isDone()) {
            afterGrace.execute(() -> task.cancel(true));
          }
        });
    return new Job<>(started, result);
  }

  public int busy() {
    return pool.getActiveCount();
  }

  public int queued() {
    return pool.getQueue().size();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  private static Problem refusal() {
    return Problem.busy("the server has more pictures to make than it can queue");
  }

  /**
   * Work in the pool. It is given up by failing one of these from outside, as a timeout does.
   *
   * @param started ends when a thread takes the work; failing it takes the work out of the queue
   * @param result failing it has the work interrupted, after the grace period
   */
  public record Job<T>(CompletableFuture<Boolean> started, CompletableFuture<T> result) {}
}
