package dev.pixmount.http.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.contracts.PooledThread;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.natives.NativeCall;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class WorkerPoolTest implements WorkerPool.Observer {
  private final BlockingQueue<String> told = new LinkedBlockingQueue<>();

  @Test
  void pastTheQueueWorkIsRefusedAndWorkThatIsGivenUpMakesRoom() throws Exception {
    try (var workers = new WorkerPool(1, () -> Duration.ofDays(1), this)) {
      WorkerPool.Job<Boolean> stuck =
          workers.submit(
              "first", Duration.ZERO, () -> new CountDownLatch(1).await(1, TimeUnit.DAYS));
      stuck.started().get();
      List<WorkerPool.Job<Integer>> queued =
          IntStream.range(0, 16)
              .mapToObj(i -> workers.submit("queued", Duration.ZERO, () -> i))
              .toList();

      assertThatThrownBy(workers::requireRoom).isInstanceOf(Problem.class);
      assertThat(
              catchThrowableOfType(
                      Problem.class, () -> workers.submit("extra", Duration.ZERO, () -> 0))
                  .reply()
                  .headers())
          .containsKey("Retry-After");
      queued.get(0).started().completeExceptionally(new TimeoutException());
      assertThat(workers.queued()).isEqualTo(15);
      stuck.result().completeExceptionally(new TimeoutException());
      assertThat(queued.get(15).result().get()).isEqualTo(15);
      assertThat(queued.get(0).result()).isNotDone();
    }
  }

  @Test
  void aWorkerThatStepsAsideHoldsUpNoOtherWork() throws Exception {
    var release = new CompletableFuture<Boolean>();
    try (var workers = new WorkerPool(1, () -> Duration.ofDays(1), this)) {
      WorkerPool.Job<Boolean> waiting =
          workers.submit(
              "waiting",
              Duration.ZERO,
              () -> {
                Runnable comeBack = ((PooledThread) Thread.currentThread()).stepAside();
                release.get();
                comeBack.run();
                return true;
              });
      workers.submit("next", Duration.ZERO, () -> release.complete(true));
      assertThat(waiting.result().get()).isTrue();
    }
  }

  @Test
  void droppedWorkThatHasAChildIsInterruptedOnlyLater() throws Exception {
    var running = new CompletableFuture<Thread>();
    var atOnce = new CompletableFuture<Boolean>();
    var dropped = new CompletableFuture<Boolean>();
    try (var workers = new WorkerPool(1, () -> Duration.ofDays(1), this)) {
      WorkerPool.Job<Boolean> job =
          workers.submit(
              "in a child",
              Duration.ofDays(1),
              () -> {
                ((PooledThread) Thread.currentThread()).tookChild();
                running.complete(Thread.currentThread());
                dropped.join();
                atOnce.complete(Thread.currentThread().isInterrupted());
                return new CountDownLatch(1).await(1, TimeUnit.DAYS);
              });
      running.get();
      job.result().cancel(true);
      dropped.complete(true);

      assertThat(atOnce.get()).isFalse();
      assertThat(workers.submit("next", Duration.ZERO, () -> 1).result().get()).isEqualTo(1);
    }
  }

  @Test
  void workThatEndsWhenInterruptedIsNotStuck() throws Exception {
    try (var workers = new WorkerPool(1, () -> Duration.ofDays(1), this)) {
      WorkerPool.Job<Boolean> late =
          workers.submit(
              "late", Duration.ZERO, () -> new CountDownLatch(1).await(1, TimeUnit.DAYS));
      late.started().get();
      late.result().completeExceptionally(new TimeoutException());
      assertThat(workers.submit("next", Duration.ZERO, Thread::interrupted).result().get())
          .isFalse();
      assertThat(workers.everStuck()).isZero();
    }
  }

  @Test
  void stuckWorkersAreReplacedUpToTheBoundAndThePoolRecovers() throws Exception {
    var release = new CompletableFuture<Boolean>();
    try (var workers = new WorkerPool(1, () -> Duration.ZERO, this)) {
      for (int i = 1; i <= 4; i++) {
        workers.requireHealth();
        hang(workers, release);
        assertThat(told.take())
            .contains("on deaf, and is replaced (" + i, "CompletableFuture.join");
        assertThat(workers.submit("next", Duration.ZERO, () -> 1).result().get()).isEqualTo(1);
      }
      assertThatThrownBy(workers::requireHealth).hasMessageContaining("4 workers are stuck");
      hang(workers, release);
      assertThat(told.take()).contains("is not replaced");
      WorkerPool.Job<Integer> waiting = workers.submit("next", Duration.ZERO, () -> 2);
      assertThat(workers.queued()).isEqualTo(1);

      release.complete(true);
      for (int i = 0; i < 5; i++) {
        assertThat(told.take()).endsWith("is back");
      }
      assertThat(waiting.result().get()).isEqualTo(2);
      workers.requireHealth();
      assertThat(workers.stuck()).isZero();
      assertThat(workers.everStuck()).isEqualTo(5);
    }
  }

  @Test
  void workThatIsDroppedEarlyIsNotStuckWithinItsTime() throws Exception {
    var release = new CompletableFuture<Boolean>();
    try (var workers = new WorkerPool(2, () -> Duration.ZERO, this)) {
      var running = new CompletableFuture<Boolean>();
      WorkerPool.Job<Boolean> dropped =
          workers.submit(
              "dropped", Duration.ofDays(1), () -> running.complete(true) && release.join());
      running.get();
      dropped.result().cancel(true);
      hang(workers, release);

      assertThat(told.take()).contains("stuck on deaf");
      assertThat(workers.everStuck()).isEqualTo(1);
    } finally {
      release.complete(true);
    }
  }

  @Test
  void nativeCodeThatOutlivesTheInterruptCountsAsStuck() throws Exception {
    var running = new CompletableFuture<Boolean>();
    var release = new CompletableFuture<Boolean>();
    try (var workers = new WorkerPool(1, () -> Duration.ofMillis(200), this)) {
      NativeCall.Work<Boolean> deaf = () -> running.complete(true) && release.join();
      WorkerPool.Job<Boolean> late =
          workers.submit("native", Duration.ZERO, () -> NativeCall.run(true, () -> {}, deaf));
      running.get();
      late.result().completeExceptionally(new TimeoutException());
      assertThat(told.take()).contains("stuck on native", "NativeCall.complete");
      assertThat(workers.stuck()).isEqualTo(1);
      release.complete(true);
      assertThat(told.take()).endsWith("is back");
    }
  }

  private static void hang(WorkerPool workers, CompletableFuture<Boolean> release)
      throws Exception {
    var running = new CompletableFuture<Thread>();
    WorkerPool.Job<Boolean> job =
        workers.submit(
            "deaf",
            Duration.ZERO,
            () -> running.complete(Thread.currentThread()) && release.join());
    while (Stream.of(running.get().getStackTrace())
        .noneMatch(at -> at.getMethodName().equals("join"))) {
      Thread.yield();
    }
    job.result().completeExceptionally(new TimeoutException());
  }

  @Override
  public void stuck(Thread worker, String line, StackTraceElement[] stack) {
    told.add(line + List.of(stack));
  }

  @Override
  public void back(String line) {
    told.add(line);
  }
}
