package dev.pixmount.shell.batch;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ReadOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Takes files through a command. It plans them one by one, in order, and runs the jobs on all
 * cores. A file that fails does not stop the others.
 */
public final class Batch {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final Session session;
  private final ReadOptions options;
  private final Planner planner;
  private final ExecutorService workers = Executors.newFixedThreadPool(CORES);
  private final Semaphore places = new Semaphore(2 * CORES);
  private final ReadWriteLock alone = new ReentrantReadWriteLock(true);
  private final AtomicLong done = new AtomicLong();
  private volatile boolean failed;
  private volatile long progressShown;

  private Batch(Session session, ReadOptions options, Planner planner) {
    this.session = session;
    this.options = options;
    this.planner = planner;
  }

  /** Returns the exit status. */
  public static int run(Session session, ReadOptions options, InputWalker inputs, Planner planner)
      throws InterruptedException {
    var batch = new Batch(session, options, planner);
    try {
      for (InputFile argument : inputs.arguments()) {
        batch.take(argument, inputs);
      }
      batch.places.acquire(2 * CORES);
    } finally {
      session.console().betweenLines(batch.workers::shutdownNow);
      Thread.interrupted(); // the workers must be waited for: they clear away their drafts
      if (!batch.workers.awaitTermination(1, TimeUnit.MINUTES)) {
        batch.failed = true;
      }
      session.console().progress("");
    }
    return batch.failed ? 1 : 0;
  }

  private void take(InputFile argument, InputWalker inputs) throws InterruptedException {
    var finder = new Finder();
    if (!InputWalker.isFolder(argument)) {
      finder.visit(argument);
      return;
    }
    inputs.walk(argument, finder);
    if (!finder.found) {
      fail(argument, new IOException("there is no picture in this folder"));
    }
  }

  /** Returns whether the file is a picture, or claims to be. */
  private boolean start(InputFile file) throws InterruptedException {
    if (session.console().hasLostOutput()) {
      return true;
    }
    places.acquire();
    var input = new OpenInput(file, session.registry(), options);
    try {
      Job job = planner.plan(input);
      workers.execute(() -> work(input, job));
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      end(input);
      if (e instanceof InterruptedIOException) {
        throw new InterruptedException();
      }
      return fail(file, e);
    }
  }

  private void work(OpenInput input, Job job) {
    try {
      runPatiently(job).forEach(warning -> warn(input.file(), warning));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(input.file(), e);
    } finally {
      end(input);
    }
  }

  /** A job that finds no memory beside the others gets a second turn with none beside it. */
  private List<String> runPatiently(Job job) throws IOException {
    try {
      return runUnder(alone.readLock(), job);
    } catch (ImageException e) {
      if (e.kind() != Kind.BUSY || !job.canRepeat()) {
        throw e;
      }
      return runUnder(alone.writeLock(), job);
    }
  }

  private static List<String> runUnder(Lock lock, Job job) throws IOException {
    lock.lock();
    try {
      return job.run();
    } finally {
      lock.unlock();
    }
  }

  private void end(OpenInput input) {
    try {
      input.close();
    } catch (IOException e) {
      fail(input.file(), e);
    } finally {
      long count = done.incrementAndGet();
      if (count > 1 && System.currentTimeMillis() / 100 != progressShown) {
        progressShown = System.currentTimeMillis() / 100;
        session.console().progress(count + " files");
      }
      places.release();
    }
  }

  private void warn(InputFile file, String warning) {
    session.console().error(file.shown() + ": warning: " + warning);
  }

  /** Returns whether the failure counts. */
  private boolean fail(InputFile file, Throwable failure) {
    if (file.isBystander(failure, session.registry())) {
      return false;
    }
    failed = true;
    session.console().error(file.shown() + ": " + FailureLine.of(failure, file.path()));
    return true;
  }

  /** Starts what a walk finds, and knows whether that was anything. */
  private final class Finder implements InputWalker.Visitor {
    private boolean found;

    @Override
    public void visit(InputFile file) throws InterruptedException {
      found |= start(file);
    }

    @Override
    public void seen() {
      found = true;
    }

    @Override
    public void warn(InputFile entry, String warning) {
      Batch.this.warn(entry, warning);
    }

    @Override
    public void fail(InputFile folder, Throwable failure) {
      found |= Batch.this.fail(folder, failure);
    }
  }

  /** Decides what to do with a file. It is called on one thread, in the files' order. */
  public interface Planner {
    Job plan(OpenInput input) throws IOException;
  }

  /** The work on one file. */
  public interface Job {
    /** For a file that needs none. */
    Job NONE = List::of;

    /** Returns the warnings. */
    List<String> run() throws IOException;

    /** Whether a run that failed has left nothing behind. */
    default boolean canRepeat() {
      return true;
    }
  }
}
