package dev.pixmount.common.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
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
    new SideJob<>(() -> workers.add(Thread.currentThread()), queue::add).finish();
    queue.forEach(Runnable::run);
    assertThat(workers).containsExactly(Thread.currentThread());
  }

  @Test
  void anInterruptIsKeptForWhenTheWorkIsDone() {
    Thread caller = Thread.currentThread();
    var begun = new CompletableFuture<Boolean>();
    var interrupted = new AtomicBoolean();
    var done = new AtomicBoolean();
    SideJob.Work<Boolean> work =
        () -> {
          begun.complete(true);
          while (!interrupted.get() || caller.getState() != Thread.State.WAITING) {
            Thread.yield();
          }
          return done.getAndSet(true);
        };
    var job = new SideJob<>(work, task -> new Thread(task).start());
    begun.join();
    caller.interrupt();
    interrupted.set(true);
    job.finish();
    assertThat(List.of(done.get(), Thread.interrupted())).containsOnly(true);
  }

  @Test
  void workThatHasNotBegunInAMomentIsDoneByTheCaller() {
    var job = new SideJob<>(Thread::currentThread, task -> {});
    assertThat(job.endsSoon()).isTrue();
    assertThat(job.finish()).isSameAs(Thread.currentThread());
  }

  @Test
  void workThatIsRunningNeedNotBeWaitedFor() {
    var begun = new CompletableFuture<Boolean>();
    var allowed = new CompletableFuture<Boolean>();
    var job =
        new SideJob<>(
            () -> begun.complete(true) && allowed.join(), task -> new Thread(task).start());
    begun.join();
    assertThat(job.endsSoon()).isFalse();
    allowed.complete(true);
    assertThat(job.finish()).isTrue();
  }

  @Test
  void theCallerDoesWhatAPoolCannotStartAThreadFor() {
    var job =
        new SideJob<>(
            Thread::currentThread,
            task -> {
              throw new OutOfMemoryError("unable to create native thread");
            });
    assertThat(job.finish()).isSameAs(Thread.currentThread());
  }

  @Test
  void aRefusalKeepsItsType() {
    var refusal = new EOFException();
    SideJob<Object> job =
        SideJob.compute(
            () -> {
              throw refusal;
            });
    assertThatThrownBy(job::result).isSameAs(refusal);
  }

  @Test
  void aFailureReachesTheCaller() {
    assertThatThrownBy(SideJob.start(() -> List.of().get(0))::finish)
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
  }
}
