package dev.pixmount.registry.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** When the budget requests a collection, and what other calls can do meanwhile. */
@Timeout(60)
class CollectionTest {
  private static final long MIB = 1 << 20;
  private static final long HEAP = HeapGauge.MAX;

  /** An entry for each collection: whether the budget's lock was held. */
  private final List<Boolean> locked = new CopyOnWriteArrayList<>();

  private volatile Runnable duringCollection = () -> {};
  private volatile Duration patience = Duration.ZERO;
  private volatile long size = 4 * HEAP;
  private final MemoryBudget budget =
      new MemoryBudget(() -> new MemoryPolicy(size, HEAP, patience), this::collect);

  private boolean collect() {
    locked.add(Thread.holdsLock(budget));
    duringCollection.run();
    return Collector.systemGc();
  }

  private static <T> FutureTask<T> elsewhere(Callable<T> work) {
    var task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  private Allowance taking(long bytes) throws ImageException {
    Allowance call = budget.open();
    call.reserve(bytes);
    return call;
  }

  private Kind refusalOf(long bytes) {
    return catchThrowableOfType(ImageException.class, () -> taking(bytes)).kind();
  }

  @Test
  void theBudgetIsNotLockedDuringACollection() throws Exception {
    elsewhere(() -> taking(HEAP / 100 * 55)).get();
    assertThat(refusalOf(HEAP / 100 * 55)).isEqualTo(Kind.BUSY);
    assertThat(locked).hasSizeGreaterThan(2).containsOnly(false);
  }

  @Test
  void roomThatIsTakenDuringACollectionIsNotGrantedAgain() throws Exception {
    long part = HEAP / 7;
    Allowance first = elsewhere(() -> taking(HEAP / 100 * 55)).get();
    var started = new Semaphore(0);
    var mayEnd = new Semaphore(0);
    duringCollection =
        () -> {
          if (locked.size() == 3) { // the first two came before the large arrays
            started.release();
            mayEnd.acquireUninterruptibly();
          }
        };
    var second = elsewhere(() -> refusalOf(HEAP / 100 * 55));
    started.acquire();
    elsewhere(Executors.callable(first::close)).get();
    for (int i = 0; i < 4; i++) {
      elsewhere(() -> taking(part)).get();
    }
    mayEnd.release();
    assertThat(second.get()).isEqualTo(Kind.BUSY);
  }

  @Test
  void aCallThatWaitsBesideOpenFramesRequestsACollection() throws Exception {
    size = 10 * MIB;
    patience = Duration.ofMinutes(1);
    Allowance dropped = taking(6 * MIB);
    dropped.pause();
    taking(MIB);
    duringCollection = dropped::close;
    assertThat(elsewhere(() -> taking(6 * MIB)).get()).isNotNull();
    assertThat(locked).containsExactly(false);
  }

  @Test
  void aCallThatWaitsOnlyForRunningCallsRequestsNone() throws Exception {
    size = 10 * MIB;
    taking(6 * MIB);
    assertThat(elsewhere(() -> refusalOf(6 * MIB)).get()).isEqualTo(Kind.BUSY);
    assertThat(locked).isEmpty();
  }
}
