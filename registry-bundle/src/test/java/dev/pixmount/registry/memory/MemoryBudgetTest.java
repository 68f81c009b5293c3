package dev.pixmount.registry.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MemoryBudgetTest {
  private static final long MIB = 1 << 20;

  private Duration patience = Duration.ofMinutes(1);
  private final MemoryBudget budget =
      new MemoryBudget(() -> new MemoryPolicy(10 * MIB, 20 * MIB, patience));

  /** Does something on another thread, and returns when that has ended or is waiting. */
  private static <T> FutureTask<T> elsewhere(Callable<T> work) {
    var task = new FutureTask<>(work);
    var thread = new Thread(task);
    thread.start();
    while (!task.isDone() && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.yield();
    }
    return task;
  }

  private Allowance taking(long heap, long outside) throws ImageException {
    Allowance call = budget.open();
    call.reserve(heap * MIB, outside * MIB);
    return call;
  }

  @Test
  void nativeMemoryCountsAndCallsTakeTheirTurns() throws Exception {
    Allowance first = taking(1, 6);
    var large = elsewhere(() -> taking(8, 0));
    var small = elsewhere(() -> taking(3, 0));
    assertThat(List.of(large, small)).noneMatch(FutureTask::isDone);
    first.close();
    Allowance second = large.get();
    assertThat(small).isNotDone();
    second.close();
    assertThat(small.get()).isNotNull();
  }

  @Test
  void aCallThatFindsNoRoomInTimeIsBusy() throws Exception {
    taking(8, 0);
    patience = Duration.ZERO;
    assertThat(
            elsewhere(() -> catchThrowableOfType(ImageException.class, () -> taking(8, 0)))
                .get()
                .kind())
        .isEqualTo(Kind.BUSY);
  }

  @Test
  void aThreadThatIsWrittenOffHoldsUpNobodyAndOthersKeepTheirShares() throws Exception {
    elsewhere(() -> taking(1, 0)).get();
    Allowance stuck = taking(8, 0);
    var waiting = elsewhere(() -> taking(7, 0));
    assertThat(waiting).isNotDone();
    budget.writeOff(Thread.currentThread());
    assertThat(waiting.get()).isNotNull();
    stuck.close();
    assertThat(budget.reserved()).isEqualTo(8 * MIB);
  }

  @Test
  void aCallThatIsAloneMayExceedTheBudgetEvenBesideOpenFrames() throws Exception {
    taking(8, 0).pause();
    assertThat(elsewhere(() -> budget.open().allocate(50 * MIB).length).get()).isEqualTo(50 << 20);
  }

  @Test
  void twoCallsThatBothNeedMoreDoNotBlockEachOther() throws Exception {
    Allowance mine = taking(5, 0);
    var other =
        elsewhere(
            () -> {
              try (Allowance call = taking(5, 0)) {
                return call.allocate(4 * MIB).length;
              }
            });
    assertThat(other).isNotDone();
    assertThat(mine.allocate(4 * MIB)).hasSize(4 << 20);
    assertThat(other.get()).isEqualTo(4 << 20);
  }

  @Test
  void onlyWhatCouldNeverFitIsOverTheLimit() {
    long heap = Runtime.getRuntime().maxMemory() / MIB;
    assertThat(catchThrowableOfType(ImageException.class, () -> taking(heap - 1, 0)))
        .hasMessageContaining("-Xmx")
        .returns(Kind.OVER_LIMIT, ImageException::kind);
    assertThat(catchThrowableOfType(ImageException.class, () -> taking(0, 21)))
        .hasMessageContaining("memory.budget-bytes")
        .returns(Kind.OVER_LIMIT, ImageException::kind);
  }
}
