package dev.pixmount.common.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SideJobTest {
  @Test
  void theCallerDoesWhatABusyPoolHasNotBegunAndItIsDoneOnce() {
    List<Runnable> queue = new ArrayList<>();
    List<Thread> workers = new ArrayList<>();
    new SideJob(() -> workers.add(Thread.currentThread()), queue::add).finish();
    queue.forEach(Runnable::run);
    assertThat(workers).containsExactly(Thread.currentThread());
  }

  @Test
  void anInterruptIsKeptForWhenTheWorkIsDone() {
    Thread caller = Thread.currentThread();
    var begun = new CompletableFuture<Boolean>();
    var interrupted = new AtomicBoolean();
    var done = new AtomicBoolean();
    Runnable work =
        () -> {
          begun.complete(true);
          while (!interrupted.get() || caller.getState() != Thread.State.WAITING) {
            Thread.yield();
          }
          done.set(true);
        };
    var job = new SideJob(work, task -> new Thread(task).start());
    begun.join();
    caller.interrupt();
    interrupted.set(true);
    job.finish();
    assertThat(List.of(done.get(), Thread.interrupted())).containsOnly(true);
  }

  @Test
  void aFailureReachesTheCaller() {
    assertThatThrownBy(SideJob.start(() -> List.of().get(0))::finish)
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
  }
}
