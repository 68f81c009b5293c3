package dev.pixmount.registry.memory;

import dev.pixmount.contracts.Reservations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Shares memory among a runtime's calls.
 *
 * <p>Calls get their share in order, and those that hold pixels already go before newcomers. The
 * first in line may exceed the budget when no other call is at work. So a large picture can use the
 * whole heap, and calls that each wait for more cannot block each other.
 *
 * <p>The program around us and the images that callers keep are outside the budget, so each large
 * array also waits until the heap really has room for it.
 *
 * <p>Every grant is checked and recorded in one hold of this object's lock, so no two calls get the
 * same room. Collections run outside that lock.
 */
public final class MemoryBudget implements Reservations {
  /** There is no notification when the program frees memory, or when a call goes idle. */
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Supplier<MemoryPolicy> policy;
  private final Collector collector;

  // All five are guarded by this.
  private final Map<Allowance, Long> shares = new HashMap<>();
  private final List<Allowance> holdersInLine = new ArrayList<>();
  private final List<Allowance> newcomersInLine = new ArrayList<>();
  private final Set<Thread> waiting = new HashSet<>();
  private long shared;

  public MemoryBudget(Supplier<MemoryPolicy> policy) {
    this(policy, Collector::systemGc);
  }

  MemoryBudget(Supplier<MemoryPolicy> policy, BooleanSupplier requestCollection) {
    this.policy = policy;
    collector = new Collector(requestCollection);
  }

  /** Opens the allowance of a call that this thread is starting. */
  public Allowance open() {
    return new Allowance(this, policy.get());
  }

  @Override
  public synchronized long reserved() {
    return shared;
  }

  @Override
  public synchronized void writeOff(Thread stuck) {
    shares.keySet().stream()
        .filter(call -> call.opener() == stuck)
        .toList()
        .forEach(Allowance::close);
  }

  /** Raises a call's share to a size, if that takes no waiting. */
  synchronized boolean tryShare(Allowance call, long size) {
    boolean granted = holdersInLine.isEmpty() && newcomersInLine.isEmpty() && mayHave(call, size);
    if (granted) {
      grant(call, size);
    }
    return granted;
  }

  /** The same for what a call can do without: it takes only from the budget's first half. */
  synchronized boolean trySpare(Allowance call, long size, long array) {
    boolean granted =
        othersShares(call) + size <= policy.get().budget() / 2
            && HeapGauge.hasRoom(array, promised());
    if (granted) {
      grant(call, size);
    }
    return granted;
  }

  /** Raises a call's share to a size, when its turn comes. False if its wait times out. */
  boolean share(Allowance call, long size, boolean holdsPixels) throws InterruptedException {
    try {
      while (!takeTurn(call, size, holdsPixels)) {
        if (anyIsPaused()) {
          collector.findDroppedFrames();
        }
        if (!await(call, () -> isTurn(call, size))) {
          return false;
        }
      }
      return true;
    } finally {
      leaveLine(call);
    }
  }

  /** Sets heap aside for a call, when there is room. False if its wait times out. */
  boolean promiseHeap(Allowance call, long bytes) throws InterruptedException {
    if (HeapGauge.couldSplitHeap(bytes)) {
      collector.collectNow();
    }
    var claim = new HeapClaim(call, bytes);
    try {
      while (!claim.tryGrant() && !collector.makeRoomIfDue(claim)) {
        if (!await(call, () -> HeapGauge.hasRoom(bytes, promised()))) {
          return collector.makeRoomNow(claim);
        }
      }
      return true;
    } finally {
      stopWaiting();
    }
  }

  /** Lowers a call's share, unless that has been released meanwhile. */
  synchronized void lower(Allowance call, long size) {
    if (shares.containsKey(call)) {
      grant(call, size);
      notifyAll();
    }
  }

  synchronized void release(Allowance call) {
    shared = othersShares(call);
    shares.remove(call);
    notifyAll();
  }

  /** Puts the call in line if it is not yet there, and grants its share if its turn has come. */
  private synchronized boolean takeTurn(Allowance call, long size, boolean holdsPixels) {
    List<Allowance> line = holdsPixels ? holdersInLine : newcomersInLine;
    if (!line.contains(call)) {
      line.add(call);
    }
    boolean granted = isTurn(call, size);
    if (granted) {
      grant(call, size);
      leaveLine(call); // in this hold, or the next in line could see it waiting and act as if alone
    }
    return granted;
  }

  private synchronized void leaveLine(Allowance call) {
    stopWaiting();
    if (holdersInLine.remove(call) || newcomersInLine.remove(call)) {
      notifyAll();
    }
  }

  private synchronized void stopWaiting() {
    waiting.remove(Thread.currentThread());
  }

  private synchronized boolean anyIsPaused() {
    return shares.keySet().stream().anyMatch(call -> call.worker() == null);
  }

  /**
   * Waits for a change or for the next poll, unless the call has become ready since it last held
   * the lock. False if it is not ready and its wait has timed out.
   */
  private synchronized boolean await(Allowance call, BooleanSupplier ready)
      throws InterruptedException {
    if (ready.getAsBoolean()) {
      return true;
    }
    if (call.patienceLeft() <= 0) {
      return false;
    }
    if (waiting.add(Thread.currentThread())) {
      notifyAll(); // the first in line may now be alone
    }
    long start = System.nanoTime();
    TimeUnit.NANOSECONDS.timedWait(this, Math.min(POLL_NANOS, call.patienceLeft()));
    call.waited(System.nanoTime() - start);
    return true;
  }

  private boolean isTurn(Allowance call, long size) {
    return isFirst(call) && mayHave(call, size);
  }

  private boolean isFirst(Allowance call) {
    return (holdersInLine.isEmpty() ? newcomersInLine : holdersInLine).get(0) == call;
  }

  private boolean mayHave(Allowance call, long size) {
    return othersShares(call) + size <= policy.get().budget() || othersAreWaiting();
  }

  private boolean othersAreWaiting() {
    return onOtherThreads().allMatch(other -> waiting.contains(other.worker()));
  }

  private long promised() {
    return onOtherThreads().mapToLong(Allowance::promised).sum();
  }

  /** Frames have no thread between two calls of {@code next}. */
  private Stream<Allowance> onOtherThreads() {
    return shares.keySet().stream()
        .filter(call -> call.worker() != null && call.worker() != Thread.currentThread());
  }

  private long othersShares(Allowance call) {
    return shared - shares.getOrDefault(call, 0L);
  }

  private void grant(Allowance call, long size) {
    shared = othersShares(call) + size;
    shares.put(call, size);
  }

  private final class HeapClaim implements Collector.Claim {
    private final Allowance call;
    private final long bytes;

    HeapClaim(Allowance call, long bytes) {
      this.call = call;
      this.bytes = bytes;
    }

    @Override
    public boolean isPossible() {
      synchronized (MemoryBudget.this) {
        return HeapGauge.couldHaveRoom(bytes, promised());
      }
    }

    @Override
    public boolean isAlone() {
      synchronized (MemoryBudget.this) {
        return promised() == 0 && othersAreWaiting();
      }
    }

    boolean tryGrant() {
      synchronized (MemoryBudget.this) {
        return settle(HeapGauge.hasRoom(bytes, promised()));
      }
    }

    @Override
    public boolean tryGrant(Filler filler) {
      synchronized (MemoryBudget.this) {
        return tryGrant() || settle(HeapGauge.hasRoomWithout(filler, bytes, promised()));
      }
    }

    private boolean settle(boolean granted) {
      call.promise(granted ? bytes : 0);
      if (granted) {
        stopWaiting();
      }
      return granted;
    }
  }
}
