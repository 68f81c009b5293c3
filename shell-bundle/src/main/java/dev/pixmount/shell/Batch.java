package dev.pixmount.shell;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Takes files through a command. It probes and plans them one by one, in order, and runs the jobs
 * on all cores, as many at a time as the heap can hold. A file that fails does not stop the others.
 */
final class Batch {
  private static final int HEAP_SHARES = 1000;

  private final Session session;
  private final ReadOptions options;
  private final List<InputFile> files = new ArrayList<>();
  private final AtomicInteger done = new AtomicInteger();
  private volatile boolean failed;

  /** A folder stands for the files directly in it, but for hidden ones. */
  Batch(Session session, ReadOptions options, List<Path> given) {
    this.session = session;
    this.options = options;
    Map<Path, InputFile> distinct = new LinkedHashMap<>();
    for (Path argument : given) {
      var named = new InputFile(argument.toString(), session.folder().resolve(argument), false);
      try {
        (Files.isDirectory(named.path()) ? list(argument, named.path()) : List.of(named))
            .forEach(file -> distinct.putIfAbsent(file.path(), file));
      } catch (IOException e) {
        fail(named, e);
      }
    }
    files.addAll(distinct.values());
  }

  List<InputFile> files() {
    return files;
  }

  /** Returns the exit status. */
  int run(Planner planner) throws InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    var heap = new Semaphore(HEAP_SHARES);
    ExecutorService workers = Executors.newFixedThreadPool(cores);
    try {
      for (InputFile file : files) {
        try {
          Source source = file.source(options);
          ImageInfo info = session.registry().probe(source, options);
          Job job = planner.plan(file, source, info);
          int shares = shares(info, cores);
          heap.acquire(shares);
          workers.execute(() -> work(file, job, () -> heap.release(shares)));
        } catch (InterruptedIOException e) {
          throw new InterruptedException();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          fail(file, e);
          advance();
        }
      }
      heap.acquire(HEAP_SHARES);
    } finally {
      session.console().betweenLines(workers::shutdownNow);
      Thread.interrupted(); // the workers must be waited for: they clear away their drafts
      failed |= !workers.awaitTermination(1, TimeUnit.MINUTES);
      session.console().progress("");
    }
    return failed ? 1 : 0;
  }

  /** What a job may need at worst: a few copies of a frame, and more for an animation's canvas. */
  private static int shares(ImageInfo info, int cores) {
    double frame = (double) info.width() * info.height() * (info.depth() > 8 ? 8 : 4);
    double needed =
        HEAP_SHARES * frame * (info.frames() > 1 ? 8 : 2.5) / Runtime.getRuntime().maxMemory();
    return (int) Math.min(HEAP_SHARES, Math.max(needed, Math.max(1, HEAP_SHARES / (2 * cores))));
  }

  private void work(InputFile file, Job job, Runnable release) {
    try {
      job.run().forEach(warning -> session.console().error(file.shown() + ": warning: " + warning));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(file, e);
    } finally {
      advance();
      release.run();
    }
  }

  private void advance() {
    int count = done.incrementAndGet();
    if (files.size() > 1) {
      session.console().progress(count + " of " + files.size() + " files");
    }
  }

  private void fail(InputFile file, Throwable failure) {
    if (!file.isBystander(failure, session.registry())) {
      failed = true;
      session.console().error(file.shown() + ": " + Causes.of(failure, file.path()));
    }
  }

  private static List<InputFile> list(Path shown, Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isRegularFile)
          .sorted()
          .map(path -> new InputFile(shown.resolve(path.getFileName()).toString(), path, true))
          .filter(file -> !file.name().startsWith("."))
          .toList();
    }
  }

  /** Decides what to do with a file. It is called on one thread, in the files' order. */
  interface Planner {
    Job plan(InputFile file, Source source, ImageInfo info) throws IOException;
  }

  /** The work on one file, which returns its warnings. */
  interface Job {
    List<String> run() throws IOException;
  }
}
