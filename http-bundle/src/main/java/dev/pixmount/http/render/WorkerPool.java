package dev.pixmount.http.render;

import dev.pixmount.http.exchange.Problem;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A thread for each core, behind a short queue. What does not fit in it is refused at once. */
public final class WorkerPool implements AutoCloseable {
  private static final int QUEUED_PER_THREAD = 16;

  private final ThreadPoolExecutor pool;

  public WorkerPool(int threads) {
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

  /** Work whose result is failed from outside, as by a timeout, is dropped or interrupted. */
  @SuppressWarnings("FutureReturnValueIgnored") // cancelling cannot fail
  public <T> CompletableFuture<T> submit(Callable<T> work) {
    var result = new CompletableFuture<T>();
    var task =
        new FutureTask<T>(work) {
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
    result.whenComplete(
        (value, failure) -> {
          if (task.cancel(true)) {
            pool.remove(task);
          }
        });
    return result;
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
}
