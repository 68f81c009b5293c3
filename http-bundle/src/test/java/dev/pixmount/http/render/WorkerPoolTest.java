package dev.pixmount.http.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.http.exchange.Problem;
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
    try (var workers = new WorkerPool(1)) {
      var started = new CountDownLatch(1);
      CompletableFuture<Boolean> stuck =
          workers.submit(
              () -> {
                started.countDown();
                return new CountDownLatch(1).await(1, TimeUnit.DAYS);
              });
      started.await();
      List<CompletableFuture<Integer>> queued =
          IntStream.range(0, 16).mapToObj(i -> workers.submit(() -> i)).toList();

      assertThatThrownBy(workers::requireRoom).isInstanceOf(Problem.class);
      assertThat(
              catchThrowableOfType(Problem.class, () -> workers.submit(() -> 0)).reply().headers())
          .containsKey("Retry-After");
      queued.get(0).completeExceptionally(new TimeoutException());
      assertThat(workers.queued()).isEqualTo(15);
      stuck.completeExceptionally(new TimeoutException());
      assertThat(queued.get(15).get()).isEqualTo(15);
    }
  }
}
