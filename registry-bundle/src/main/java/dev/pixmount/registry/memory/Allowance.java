package dev.pixmount.registry.memory;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * One call's part of the {@link MemoryBudget}. It is for one thread at a time.
 *
 * <p>A call is admitted on an estimate, and its share grows if it really asks for more. Only what
 * it really asks for can get it refused as too large.
 */
public final class Allowance implements Memory, AutoCloseable {
  /** Smaller amounts are granted without taking the budget's lock. */
  private static final long SMALL = 1 << 18;

  /** Sums of these cannot overflow. */
  private static final long HUGE = 1L << 50;

  private final MemoryBudget budget;
  private final MemoryPolicy policy;
  private final Thread opener = Thread.currentThread();

  // No lock guards these three, which other threads read or reset.
  private volatile @Nullable Thread worker = Thread.currentThread();
  private volatile long promised;
  private volatile long share;

  // These are confined to the thread that runs the call.
  private long patienceLeft;
  private long onHeap;
  private long inChild;
  private long outsideHeap;
  private long spare;
  private long unchecked;
  private boolean holdsPixels;

  Allowance(MemoryBudget budget, MemoryPolicy policy) {
    this.budget = budget;
    this.policy = policy;
    patienceLeft = policy.patience().toNanos();
  }

  /** The failure for when the heap ran out in spite of the budget. */
  public static ImageException exhausted() {
    return busy("the heap of " + (HeapGauge.MAX >> 20) + " MiB ran out");
  }

  /** For work under no lease: turns a full heap or an interrupt into the API's exceptions. */
  public static <T> T guard(Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (OutOfMemoryError e) {
      throw exhausted();
    } catch (ImageException e) {
      throw Thread.currentThread().isInterrupted() ? new InterruptedIOException("interrupted") : e;
    }
  }

  /** Admits the call if that takes no waiting. */
  public boolean tryAdmit(long estimate) {
    // A call that seems too large skips the queue. Its first allocation then succeeds or fails.
    if (estimate > Math.max(share, SMALL) && estimate <= HeapGauge.MAX / 8 * 7) {
      if (!budget.tryShare(this, estimate)) {
        return false;
      }
      share = estimate;
    }
    holdsPixels = true;
    return true;
  }

  /** Waits in the queue until the call is admitted. */
  public void admit(long estimate) throws ImageException {
    grow(estimate);
  }

  /** Counts pixels that the caller has brought, and which are on the heap already. */
  public void count(long bytes) {
    onHeap += bytes;
    holdsPixels = true;
  }

  /** Whether the call may have an array that it could do without. It never waits. */
  public boolean trySpare(long bytes) {
    if (bytes < SMALL) {
      return true;
    }
    long size = share + bytes;
    boolean granted = budget.trySpare(this, size, bytes);
    if (granted) {
      share = size;
      spare += bytes;
    }
    return granted;
  }

  @Override
  public void reserve(long bytes) throws ImageException {
    reserve(bytes, 0);
  }

  /** Returns when there is room for so much more on the heap, and so much more outside it. */
  public void reserve(long heapBytes, long nativeBytes) throws ImageException {
    long heap = checked(heapBytes, onHeap, nativeBytes);
    onHeap += heap;
    unchecked += heap;
    addOutsideHeap(nativeBytes);
    if (unchecked >= SMALL) {
      unchecked = 0;
      await(
          () -> budget.promiseHeap(this, heap),
          "the heap has no room for " + mebibytes(heap) + " more at the moment");
    }
  }

  /**
   * The same for a child process, whose heap is as large as this one and serves this call alone.
   */
  public void reserveInChild(long heapBytes, long nativeBytes) throws ImageException {
    inChild += checked(heapBytes, inChild, nativeBytes);
    addOutsideHeap(nativeBytes);
  }

  /** Refuses what can never fit, and gives the bytes on the heap in a size that is safe to add. */
  private long checked(long heapBytes, long held, long nativeBytes) throws ImageException {
    if (heapBytes < 0 || nativeBytes < 0) {
      throw new IllegalArgumentException("a number of bytes cannot be negative");
    }
    long heap = Math.min(heapBytes, HUGE);
    if (!HeapGauge.couldHold(heap, held + heap)) {
      throw tooLarge(
          held + heap,
          ", and the heap is " + (HeapGauge.MAX >> 20) + " MiB in all; raise it with -Xmx");
    }
    if (nativeBytes > policy.nativeCeiling() - outsideHeap) {
      throw tooLarge(
          outsideHeap + Math.min(nativeBytes, HUGE),
          " outside the heap, where one call may have "
              + mebibytes(policy.nativeCeiling())
              + "; raise that with the setting memory.budget-bytes");
    }
    return heap;
  }

  private void addOutsideHeap(long nativeBytes) throws ImageException {
    outsideHeap += Math.min(nativeBytes, HUGE);
    grow(asked());
  }

  @Override
  public byte[] allocate(long size) throws ImageException {
    byte[] array = Memory.super.allocate(size);
    promised = 0; // the heap's own figures now show it
    return array;
  }

  /**
   * Starts on the next frame, or with the next provider, on this thread. What was asked for so far
   * is garbage, the caller's, or within the share already.
   */
  public void resume() {
    worker = Thread.currentThread();
    onHeap = 0;
    inChild = 0;
    outsideHeap = 0;
    patienceLeft = policy.patience().toNanos();
  }

  /** What has really been asked for since the call started or resumed. */
  public long asked() {
    return onHeap + inChild + outsideHeap;
  }

  /** Gives back the part of the share that was only estimated. */
  public void trim() {
    long size = asked() + spare;
    if (size < share) {
      share = size;
      budget.lower(this, size);
    }
  }

  /** Keeps the share while the caller's own code runs. */
  public void pause() {
    worker = null;
    promised = 0;
  }

  /** Gives the share back. Any thread may do this, any number of times. */
  @Override
  public void close() {
    if (share > 0) {
      share = 0;
      budget.release(this);
    }
  }

  Thread opener() {
    return opener;
  }

  @Nullable Thread worker() {
    return worker;
  }

  long promised() {
    return promised;
  }

  void promise(long bytes) {
    promised = bytes;
  }

  long patienceLeft() {
    return patienceLeft;
  }

  void waited(long nanos) {
    patienceLeft -= nanos;
  }

  private void grow(long size) throws ImageException {
    if (size >= SMALL && size > share) {
      await(
          () -> budget.share(this, size, holdsPixels),
          "other calls are using the memory that this one needs");
      share = size;
    }
  }

  private static void await(Wait wait, String otherwise) throws ImageException {
    try {
      if (!wait.succeeds()) {
        throw busy(otherwise + " (setting memory.wait-ms)");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // which the call's end turns into the right exception
      throw busy("the wait for memory was interrupted");
    }
  }

  private static ImageException busy(String cause) {
    return new ImageException(Kind.BUSY, "busy, try again: " + cause);
  }

  private static ImageException tooLarge(long bytes, String why) {
    return new ImageException(Kind.OVER_LIMIT, "the picture needs " + mebibytes(bytes) + why);
  }

  private static String mebibytes(long bytes) {
    return ((bytes + (1 << 20) - 1) >> 20) + " MiB";
  }

  /** Something that takes memory. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private interface Wait {
    boolean succeeds() throws InterruptedException;
  }
}
