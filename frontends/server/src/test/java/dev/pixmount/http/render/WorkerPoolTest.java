package dev.pixmount.http.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.http.exchange.Problem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class WorkerPoolTest {
  @Test
  void pastTheQueueWorkIsRefusedAndWorkThatIsGivenUpMakesRoom() throws Exception {
    try (var workers = new WorkerPool(1, Duration.ZERO)) {
      WorkerPool.Job<Boolean> stuck =
          workers.submit(() -> new CountDownLatch(1).await(1, TimeUnit.DAYS));
      stuck.started().get();
      List<WorkerPool.Job<Integer>> queued =
          IntStream.range(0, 16).mapToObj(i -> workers.submit(() -> i)).toList();

      assertThatThrownBy(workers::requireRoom).isInstanceOf(Problem.class);
      assertThat(
              catchThrowableOfType(Problem.class, () -> workers.submit(() -> 0)).reply().headers())
          .containsKey("Retry-After");
      queued.get(0).started().completeExceptionally(new TimeoutException());
      assertThat(workers.queued()).isEqualTo(15);
      stuck.result().completeExceptionally(new TimeoutException());
      assertThat(queued.get(15).result().get()).isEqualTo(15);
      assertThat(queued.get(0).result()).isNotDone();
    }
  }

  @Test
  void workThatIsGivenUpKeepsItsThreadForTheGracePeriod() throws Exception {
    try (var workers = new WorkerPool(1, Duration.ofDays(1))) {
      var running = new CompletableFuture<Boolean>();
      var release = new CompletableFuture<Boolean>();
      var interrupted = new CompletableFuture<Boolean>();
      WorkerPool.Job<Boolean> late =
          workers.submit(
              () -> {
                running.complete(true);
                release.join();
                return interrupted.complete(Thread.interrupted());
              });
      running.get();
      late.result().completeExceptionally(new TimeoutException());
      WorkerPool.Job<Integer> next = workers.submit(() -> 1);
      assertThat(next.started()).isNotDone();
      release.complete(true);
      assertThat(interrupted.get()).isFalse();
      assertThat(next.result().get()).isEqualTo(1);
    }
  }
}
