package dev.pixmount.isolation.pool;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.common.files.FileTree;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.contracts.PooledThread;
import dev.pixmount.isolation.stage.Stage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The children of one bundle. Calls get them in order. While calls wait, more are started, one at a
 * time, and a call takes whichever child is free first.
 */
public final class ChildPool {
  /** With no child coming free for so long, the others may hang, or wait for the waiting calls. */
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** How many times the usual number of children there may be after stalls. */
  private static final int STALL_FACTOR = 4;

  /** A child that holds more than this after a call has leaked, and is replaced. */
  private static final long MAX_IDLE_BYTES = 256 << 20;

  private static final long POLL_MILLIS = 50;

  private final Path folder;
  private final Staging staging;
  private final Supplier<ChildPolicy> policy;
  private final AtomicLong memory;
  private final Consumer<String> log;

  /** Only the thread of the child that is starting uses it. */
  private volatile @Nullable Stage stage;

  /** Every child that has not ended, with the bytes that are counted for it. */
  @GuardedBy("this")
  private final Map<Child, Long> children = new HashMap<>();

  /** The children that are free, and since when. The last goes first, so that others can leave. */
  @GuardedBy("this")
  private final Map<Child, Long> idle = new LinkedHashMap<>();

  @GuardedBy("this")
  private final List<Child> dismissed = new ArrayList<>();

  @GuardedBy("this")
  private final Queue<Object> line = new ArrayDeque<>();

  @GuardedBy("this")
  private final StartLimit limit = new StartLimit(System.nanoTime());

  @GuardedBy("this")
  private @Nullable Child starting;

  /** Why the last start failed, if it did. */
  @GuardedBy("this")
  private @Nullable String failure;

  @GuardedBy("this")
  private long starts;

  @GuardedBy("this")
  private long lastTaken = System.nanoTime();

  /** What could not be taken from the children. */
  @GuardedBy("this")
  private List<String> gaps = List.of();

  @GuardedBy("this")
  private boolean toldOfGaps;

  @GuardedBy("this")
  private boolean retired;

  /**
   * A pool without children.
   *
   * @param memory is kept at the sum of what the children of all pools hold between calls
   */
  public ChildPool(
      Path folder,
      Staging staging,
      Supplier<ChildPolicy> policy,
      AtomicLong memory,
      Consumer<String> log) {
    this.folder = folder;
    this.staging = staging;
    this.policy = policy;
    this.memory = memory;
    this.log = log;
  }

  /** Waits for a free child. There is none once the pool has been retired. */
  public synchronized Optional<Child> take() throws IOException {
    var turn = new Object();
    long arrived = System.nanoTime();
    long startsBefore = starting == null ? starts : starts - 1;
    Runnable comeBack = null;
    line.add(turn);
    try {
      while (!retired) {
        if (line.peek() == turn && !idle.isEmpty()) {
          Child last = idle.keySet().stream().reduce((one, next) -> next).orElseThrow();
          idle.remove(last);
          lastTaken = System.nanoTime();
          if (Thread.currentThread() instanceof PooledThread worker) {
            worker.tookChild();
          }
          return Optional.of(last);
        } else if (line.peek() == turn && starting == null) {
          startIfDue(arrived, starts > startsBefore);
        }
        if (comeBack == null
            && !limit.allowsStart(System.nanoTime())
            && Thread.currentThread() instanceof PooledThread worker) {
          comeBack = worker.stepAside(); // or files that kill children would hold up every format
        }
        TimeUnit.MILLISECONDS.timedWait(this, POLL_MILLIS);
      }
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      Optional.ofNullable(comeBack).ifPresent(Runnable::run);
      line.remove(turn);
      notifyAll();
    }
  }

  @GuardedBy("this")
  private void startIfDue(long arrived, boolean sawAStart) throws ImageException {
    long now = System.nanoTime();
    if (failure != null && children.isEmpty() && (sawAStart || !limit.allowsStart(now))) {
      throw new ImageException(Kind.PROVIDER_FAILED, "a child process " + failure);
    }
    long stalled = Math.min(now - arrived, now - lastTaken);
    int usual = usualNumber();
    if (children.size() >= STALL_FACTOR * usual && stalled > policy.get().patience().toNanos()) {
      throw new ImageException(
          Kind.BUSY,
          "busy, try again: all %s child processes are in use (setting memory.wait-ms)"
              .formatted(children.size()));
    }
    if (children.size() < (stalled > STALL_NANOS ? STALL_FACTOR * usual : usual)
        && limit.allowsStart(now)) {
      var child = new Child(this, folder.resolve("child-" + ++starts), log);
      child.start();
      starting = child;
      count(child, Child.USUAL_BYTES);
    }
  }

  /** Two for each core, since a call may read with one and write with another. */
  private int usualNumber() {
    long affordable = policy.get().budget() / 2 / Child.USUAL_BYTES;
    return (int) Math.max(2, Math.min(2L * Runtime.getRuntime().availableProcessors(), affordable));
  }

  /** Logs, once, what the children can do that they should not. One must have started. */
  public synchronized void tellOfGaps() {
    if (!toldOfGaps) {
      gaps.forEach(gap -> log.accept("its codecs run in child processes, but " + gap));
    }
    toldOfGaps = true;
  }

  /** Takes back a child whose call has ended in good order. */
  public void release(Child child) {
    long bytes = child.residentBytes();
    synchronized (this) {
      if (!children.containsKey(child)) {
        return;
      } else if (retired || bytes > MAX_IDLE_BYTES) {
        child.kill();
      } else {
        count(child, bytes);
        idle.put(child, System.nanoTime());
        notifyAll();
      }
    }
  }

  /** Lends no more children. Those that have calls end with them, and then the folder goes. */
  public synchronized void retire() {
    retired = true;
    idle.keySet().forEach(Child::kill);
    idle.clear();
    if (starting != null) {
      starting.kill();
    }
    deleteIfDone();
    notifyAll();
  }

  /** Kills all children, and waits for them to end. */
  public void close() {
    retire();
    List<Child> all;
    synchronized (this) {
      all = List.copyOf(children.keySet());
    }
    all.forEach(Child::kill);
    all.forEach(Child::awaitEnd);
  }

  /** Whether it has been retired, and nothing is left of it. */
  public synchronized boolean isDone() {
    return retired && children.isEmpty();
  }

  /** Made for the first child, and again after a failure, since the folder may be the cause. */
  Stage stage() throws IOException {
    Stage made = stage;
    if (made == null) {
      made = staging.fill(folder);
      stage = made;
    }
    return made;
  }

  /** Under one lock, or a waiting call could find none starting and none free, and start more. */
  synchronized void ready(Child child, List<String> itsGaps) {
    if (starting == child) {
      gaps = itsGaps;
      starting = null;
      failure = null;
      release(child);
    }
  }

  synchronized void dismissIfIdle(Child child) {
    Long since = idle.get(child);
    if (since != null
        && line.isEmpty()
        && System.nanoTime() - since > policy.get().idle().toNanos()) {
      idle.remove(child);
      dismissed.add(child);
      child.kill();
    }
  }

  synchronized void ended(Child child, String cause) {
    count(child, 0);
    children.remove(child);
    if (idle.remove(child) != null) {
      log.accept("an idle child process " + cause);
    }
    if (!dismissed.remove(child)) {
      limit.lost(System.nanoTime());
    }
    if (starting == child) {
      starting = null;
      failure = cause;
      stage = children.isEmpty() ? null : stage;
    }
    deleteIfDone();
    notifyAll();
  }

  @GuardedBy("this")
  private void count(Child child, long bytes) {
    Long before = children.put(child, bytes);
    memory.addAndGet(bytes - (before == null ? 0 : before));
  }

  @GuardedBy("this")
  private void deleteIfDone() {
    try {
      if (isDone()) {
        FileTree.delete(folder);
      }
    } catch (IOException e) {
      log.accept("the children's jars stay in " + folder + ": " + FailureText.of(e));
    }
  }

  /** Copies what children need into a folder. */
  public interface Staging {
    Stage fill(Path folder) throws IOException;
  }
}
