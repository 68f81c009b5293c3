package dev.pixmount.natives;

import dev.pixmount.api.ImageException;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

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

  private final List<NativeBuffer> idle = new ArrayList<>();
  private long room;

  /** Keeps up to a quarter of a memory budget. */
  public BufferPool(long budget) {
    room = Math.min(MAX_IDLE_BYTES, budget / 4);
  }

  /** A buffer of zeros, which comes back here when it is closed. */
  public NativeBuffer take(long size) throws ImageException {
    if (size < SMALLEST) {
      return new NativeBuffer(size);
    }
    Optional<NativeBuffer> kept = takeIdle(size);
    kept.ifPresent(buffer -> buffer.pointer().clear(size));
    NativeBuffer whole = kept.isPresent() ? kept.get() : new NativeBuffer(size);
    return new NativeBuffer(whole.pointer(), size, () -> keep(whole));
  }

  /** Frees the idle buffers, and the others when they are closed. */
  @Override
  public synchronized void close() {
    room = 0;
    freeIdle();
  }

  private synchronized Optional<NativeBuffer> takeIdle(long size) {
    Optional<NativeBuffer> best =
        idle.stream()
            .filter(buffer -> buffer.size() >= size)
            .min(Comparator.comparingLong(NativeBuffer::size));
    best.ifPresentOrElse(idle::remove, this::freeIdle);
    return best;
  }

  private synchronized void keep(NativeBuffer buffer) {
    if (buffer.size() + idle.stream().mapToLong(NativeBuffer::size).sum() <= room) {
      idle.add(buffer);
    } else {
      buffer.close();
    }
  }

  private void freeIdle() {
    idle.forEach(NativeBuffer::close);
    idle.clear();
  }
}
