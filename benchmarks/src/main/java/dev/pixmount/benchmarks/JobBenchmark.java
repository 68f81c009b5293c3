package dev.pixmount.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One job by one contender, in a JVM of its own. */
@State(Scope.Benchmark)
public class JobBenchmark {
  @Param("")
  String folder = "";

  @Param("")
  String job = "";

  @Param("")
  String contender = "";

  private final List<Callable<Object>> tasks = new ArrayList<>();
  private @Nullable Contender running;

  @Setup
  public void prepare() throws IOException {
    running = Contender.named(contender);
    for (byte[] file : Job.valueOf(job).kind().in(Path.of(folder))) {
      tasks.add(running.prepare(Job.valueOf(job), file));
    }
  }

  @Benchmark
  public void run(Blackhole results) throws Exception {
    for (Callable<Object> task : tasks) {
      results.consume(task.call());
    }
  }

  @TearDown
  public void close() throws IOException {
    requireNonNull(running).close();
  }
}
