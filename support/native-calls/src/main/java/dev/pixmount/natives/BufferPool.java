package dev.pixmount.natives;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.api.ImageException;
import java.io.Closeable;
import java.security.PrivilegedAction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps large buffers from one call for the next. The system's allocator gives such memory back at
 * once, and faulting it in again costs a third of a JPEG's decode.
 *
 * <p>An idle buffer counts against no call, so the pool is small beside the memory budget, and it
 * frees all that it has before it allocates: it never adds to the most that calls have used.
 */
public final class BufferPool implements Closeable {
  private static final long SMALLEST = 1 << 19;
  private static final long MAX_IDLE_BYTES = 64 << 20;

  private static final Duration MAX_IDLE_TIME = Duration.ofSeconds(15);

  private final long maxIdleNanos;

  @GuardedBy("this")
  private final List<NativeBuffer> idle = new ArrayList<>();

  @GuardedBy("this")
  private long room;

  @GuardedBy("this")
  private long lastKept;

  /** The thread that is waiting to free the idle buffers, if there are any. */
  @GuardedBy("this")
  private @Nullable Thread watcher;

  /** Keeps up to a quarter of a memory budget, until no buffer has come back for 15 seconds. */
  public BufferPool(long budget) {
    this(budget, MAX_IDLE_TIME);
  }

  BufferPool(long budget, Duration maxIdleTime) {
    maxIdleNanos = maxIdleTime.toNanos();
    room = Math.min(MAX_IDLE_BYTES, budget / 4);
  }

  /** A buffer that may hold what its last user left. It comes back here when it is closed. */
  public NativeBuffer take(long size) throws ImageException {
    if (size < SMALLEST) {
      return new NativeBuffer(size);
    }
    Optional<NativeBuffer> kept = takeIdle(size);
    NativeBuffer whole = kept.isPresent() ? kept.get() : new NativeBuffer(size);
    return new NativeBuffer(whole.pointer(), size, () -> keep(whole));
  }

  /** Frees the idle buffers, and the others when they are closed. */
  @Override
  public void close() {
    Thread last;
    synchronized (this) {
      room = 0;
      freeIdle();
      last = watcher;
      notifyAll();
    }
    try {
      if (last != null) {
        last.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Optional<NativeBuffer> takeIdle(long size) {
    Optional<NativeBuffer> best =
        idle.stream()
            .filter(buffer -> buffer.size() >= size)
            .min(Comparator.comparingLong(NativeBuffer::size));
    if (best.isPresent()) {
      idle.remove(best.get());
    } else {
      freeIdle();
    }
    return best;
  }

  private synchronized void keep(NativeBuffer buffer) {
    if (buffer.size() + idle.stream().mapToLong(NativeBuffer::size).sum() <= room) {
      idle.add(buffer);
      lastKept = System.nanoTime();
      watcher = watcher != null ? watcher : startWatcher();
    } else {
      buffer.close();
    }
  }

  /** Without the privileged call, the thread would keep the classes of this caller's bundle. */
  @SuppressWarnings("removal")
  private Thread startWatcher() {
    PrivilegedAction<Thread> make =
        () -> new Thread(null, this::freeWhenUnused, "pixmount-buffers", 0, false);
    Thread thread = java.security.AccessController.doPrivileged(make);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    thread.start();
    return thread;
  }

  private synchronized void freeWhenUnused() {
    try {
      while (room > 0 && System.nanoTime() - lastKept < maxIdleNanos) {
        TimeUnit.NANOSECONDS.timedWait(this, lastKept + maxIdleNanos - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    freeIdle();
    watcher = null;
  }

  synchronized int idleCount() {
    return idle.size();
  }

  @GuardedBy("this")
  private void freeIdle() {
    idle.forEach(NativeBuffer::close);
    idle.clear();
  }
}
