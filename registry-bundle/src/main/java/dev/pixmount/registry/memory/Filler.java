package dev.pixmount.registry.memory;

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Takes up free heap, so that the JVM collects as it would for any other allocation. The chunks are
 * softly referenced, so the JVM clears them before it runs out of memory. It is for one thread.
 */
final class Filler implements AutoCloseable {
  /** Far below the size from which a collector treats an array as large. */
  private static final int CHUNK = 1 << 14;

  private static final int CHUNKS_PER_CHECK = 16;

  /** A reference each, so that no two chunks are ever strongly reachable at once. */
  private final List<SoftReference<byte[]>> chunks = new ArrayList<>();

  /** Allocates until the JVM has collected. False if it is no longer allowed to before then. */
  boolean fillUntilCollection(BooleanSupplier allowed) {
    var canary = new WeakReference<>(new Object());
    while (!canary.refersTo(null)) {
      if (chunks.size() % CHUNKS_PER_CHECK == 0 && !allowed.getAsBoolean()) {
        return false;
      }
      chunks.add(new SoftReference<>(new byte[CHUNK]));
    }
    return true;
  }

  /** How much of the used heap is filler. Reading a chunk also keeps the JVM from expiring it. */
  long bytes() {
    return CHUNK * chunks.stream().filter(chunk -> chunk.get() != null).count();
  }

  /** Whether the JVM has needed the room of any chunk. */
  boolean wasCleared() {
    return chunks.stream().anyMatch(chunk -> chunk.refersTo(null));
  }

  @Override
  public void close() {
    chunks.forEach(SoftReference::clear);
  }
}
