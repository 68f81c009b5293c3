package dev.pixmount.http.render;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.contracts.PooledThread;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread for each core, behind a short queue. What does not fit in it is refused at once.
 *
 * <p>Work that is given up is interrupted. A worker that is not back after a grace period is stuck,
 * and another thread stands in for it until it is, up to a bound. One also stands in for a worker
 * that steps aside, as it does while it waits for a child process to be replaced.
 */
public final class WorkerPool implements AutoCloseable {
  private static final int QUEUED_PER_THREAD = 16;

  /** Work in a child that is dropped early may go on for so long, since most ends by then. */
  private static final Duration CHILDS_GRACE = Duration.ofSeconds(2);

  /** {@code NativeCall} names its thread with this and the name of the thread that waits for it. */
  private static final String NATIVE_THREAD = "pixmount-native for ";

  private final int threads;
  private final Supplier<Duration> grace;
  private final Observer observer;
  private final ThreadPoolExecutor pool;

  @GuardedBy("this")
  private int stuck;

  @GuardedBy("this")
  private long everStuck;

  @GuardedBy("this")
  private int aside;

  public WorkerPool(int threads, Supplier<Duration> grace, Observer observer) {
    this.threads = threads;
    this.grace = grace;
    this.observer = observer;
    var made = new AtomicLong();
    pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(QUEUED_PER_THREAD * threads),
            work -> {
              var thread = new Worker(work, "pixmount-render-" + made.incrementAndGet());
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

  /** Throws once no further stuck worker would be replaced. */
  public synchronized void requireHealth() {
    if (stuck >= bound()) {
      throw Problem.busy(stuck + " workers are stuck, and no more are replaced");
    }
  }

  /**
   * Queues work.
   *
   * @param subject what the log calls it if it gets stuck
   * @param allowed how long it may run; work that is given up sooner is not stuck within this time
   */
  @SuppressWarnings("FutureReturnValueIgnored") // giving up cannot fail
  <T> Job<T> submit(String subject, Duration allowed, Callable<T> work) {
    var task = new Task<>(subject, allowed, work);
    pool.execute(task);
    task.started.exceptionally(failure -> pool.remove(task));
    task.result.whenComplete((value, failure) -> task.giveUp());
    return new Job<>(task.started, task.result);
  }

  /** Does work within a scope's time, and gives it up if the scope is closed. */
  public <T> CompletableFuture<T> run(String subject, Scope scope, Callable<T> work) {
    Job<T> job = submit(subject, scope.timeout(), work);
    // With one time for both, a full queue would leave each job too little to finish in.
    return scope
        .inTime(job.started(), 503, "waiting for a worker")
        .thenCompose(started -> scope.inTime(job.result(), 503, "making the picture"));
  }

  /** The workers that are at work and not stuck. */
  public int busy() {
    return Math.max(0, pool.getActiveCount() - stuck());
  }

  /** How many jobs have ended. */
  public long done() {
    return pool.getCompletedTaskCount();
  }

  public int queued() {
    return pool.getQueue().size();
  }

  public synchronized int stuck() {
    return stuck;
  }

  public synchronized long everStuck() {
    return everStuck;
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  private int bound() {
    return Math.max(4, 2 * threads);
  }

  /** A pool that shrinks loses whichever thread is idle first. */
  @GuardedBy("this")
  private void resize() {
    int size = threads + Math.min(stuck, bound()) + Math.min(aside, QUEUED_PER_THREAD * threads);
    if (size > pool.getMaximumPoolSize()) {
      pool.setMaximumPoolSize(size);
      pool.setCorePoolSize(size);
      pool.prestartAllCoreThreads();
    } else {
      pool.setCorePoolSize(size);
      pool.setMaximumPoolSize(size);
    }
  }

  /** The thread in which native code runs on for a worker, which an interrupt does not end. */
  private static Optional<Thread> nativeThreadOf(Thread worker) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals(NATIVE_THREAD + worker.getName()))
        .findFirst();
  }

  private static void after(long nanos, Runnable action) {
    CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS, Runnable::run).execute(action);
  }

  private static Problem refusal() {
    return Problem.busy("the server has more pictures to make than it can queue");
  }

  private synchronized void countAside(int change) {
    aside += change;
    resize();
  }

  private final class Worker extends Thread implements PooledThread {
    private volatile boolean hasChild;

    Worker(Runnable work, String name) {
      super(work, name);
    }

    @Override
    public Runnable stepAside() {
      countAside(1);
      return () -> countAside(-1);
    }

    @Override
    public void tookChild() {
      hasChild = true;
    }
  }

  private final class Task<T> extends FutureTask<T> {
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final CompletableFuture<T> result = new CompletableFuture<>();
    private final String subject;
    private final Duration allowed;
    private volatile long begun = System.nanoTime();

    @GuardedBy("WorkerPool.this")
    private @Nullable Worker worker;

    @GuardedBy("WorkerPool.this")
    private boolean counted;

    Task(String subject, Duration allowed, Callable<T> work) {
      super(work);
      this.subject = subject;
      this.allowed = allowed;
    }

    @Override
    public void run() {
      begun = System.nanoTime();
      synchronized (WorkerPool.this) {
        worker = (Worker) Thread.currentThread();
        worker.hasChild = false;
      }
      try {
        if (started.complete(true)) {
          super.run();
        }
        if (isCancelled()) {
          awaitNativeCode();
        }
      } finally {
        leave();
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

    void giveUp() {
      long left = Math.max(0, allowed.toNanos() - (System.nanoTime() - begun));
      boolean spared = left > CHILDS_GRACE.toNanos() && hasChild();
      if (cancel(!spared)) {
        after(left + grace.get().toNanos(), this::countIfStuck);
        if (spared) {
          after(CHILDS_GRACE.toNanos(), this::interrupt);
        }
      }
    }

    private boolean hasChild() {
      synchronized (WorkerPool.this) {
        return worker != null && worker.hasChild;
      }
    }

    private void interrupt() {
      synchronized (WorkerPool.this) {
        Optional.ofNullable(worker).ifPresent(Thread::interrupt);
      }
    }

    /** Otherwise it would run beside the next job, and nothing would count one that never ends. */
    private void awaitNativeCode() {
      Thread.interrupted();
      Optional<Thread> running = nativeThreadOf(Thread.currentThread());
      try {
        if (running.isPresent()) {
          running.get().join();
        }
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
      }
    }

    /** The lock keeps the worker from starting other work while the observer deals with it. */
    private void countIfStuck() {
      synchronized (WorkerPool.this) {
        Thread late = worker;
        if (late != null) {
          counted = true;
          stuck++;
          everStuck++;
          try {
            observer.stuck(
                late,
                "a worker is stuck on %s, and %s (%s stuck; /healthcheck fails from %s)"
                    .formatted(
                        subject,
                        stuck <= bound() ? "is replaced" : "is not replaced",
                        stuck,
                        bound()),
                nativeThreadOf(late).orElse(late).getStackTrace());
          } finally {
            resize();
          }
        }
      }
    }

    private void leave() {
      synchronized (WorkerPool.this) {
        worker = null;
        if (counted) {
          stuck--;
          resize();
          observer.back("the worker that was stuck on " + subject + " is back");
        }
      }
    }
  }

  /** Hears of stuck workers, with a line for the log. It is called under the pool's lock. */
  public interface Observer {
    void stuck(Thread worker, String line, StackTraceElement[] stack);

    void back(String line);
  }

  /**
   * Work in the pool. It is given up by failing one of these from outside, as a timeout does.
   *
   * @param started ends when a thread takes the work; failing it takes the work out of the queue
   * @param result failing it interrupts the work
   */
  record Job<T>(CompletableFuture<Boolean> started, CompletableFuture<T> result) {}
}
