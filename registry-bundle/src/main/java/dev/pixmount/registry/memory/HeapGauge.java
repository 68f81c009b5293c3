package dev.pixmount.registry.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells whether the heap can hold an array, without trying it: a failed allocation ends a JVM that
 * runs with {@code -XX:+ExitOnOutOfMemoryError}. It only reads the JVM's figures.
 */
final class HeapGauge {
  static final long MAX = Runtime.getRuntime().maxMemory();

  /** What is left free for the small objects of every thread. */
  private static final long HEADROOM = Math.max(2 << 20, Math.min(64 << 20, MAX / 32));

  /** An array lies within one pool, of which a heap may have several. Up to here, any will do. */
  private static final long FITS_ANY_POOL = MAX / 16;

  private HeapGauge() {}

  /**
   * Whether an array could be had at all, if the heap held only the JVM's own objects and the rest
   * of what the call needs.
   */
  static boolean couldHold(long array, long inAll) {
    if (inAll <= MAX / 4) {
      return true;
    }
    long largestPool = largestPool();
    boolean needsLargestPool = array > MAX - largestPool;
    return inAll <= (needsLargestPool ? largestPool : MAX) / 8 * 7;
  }

  /** Whether there would be room in an empty heap. */
  static boolean couldHaveRoom(long array, long promised) {
    return array + promised + HEADROOM <= MAX;
  }

  /**
   * Whether there is room as things stand, with garbage counted as used. What has been promised to
   * other calls may land in the same pool.
   */
  static boolean hasRoom(long array, long promised) {
    long free = MAX - used();
    return fits(array + promised + HEADROOM, free)
        && (array <= FITS_ANY_POOL
            || array + promised + HEADROOM
                <= pools().mapToLong(pool -> pool.getMax() - pool.getUsed()).max().orElse(free));
  }

  /** Whether there is room once the filler is collected, if all else then lies in one pool. */
  static boolean hasRoomWithout(Filler filler, long array, long promised) {
    long used = used(); // first, or chunks that are cleared in between would be taken off twice
    long needed = used - filler.bytes() + array + HEADROOM;
    return fits(needed + promised, MAX)
        && (array <= FITS_ANY_POOL || needed + promised <= largestPool());
  }

  /**
   * G1 never moves a large array. One that is placed above garbage splits the free space, so that
   * the next may find no gap; after a collection it goes to the bottom.
   */
  static boolean couldSplitHeap(long array) {
    return array > MAX / 6;
  }

  /**
   * The JVM counts a survivor space as free, though it makes no array there. That space is at most
   * a quarter of the heap, so with more to spare nobody need ask for its size.
   */
  private static boolean fits(long needed, long free) {
    return needed + MAX / 4 <= free || needed + idleSurvivorSpace() <= free;
  }

  private static long idleSurvivorSpace() {
    return pools(name -> name.contains("Survivor"))
        .mapToLong(pool -> pool.getMax() - pool.getUsed())
        .sum();
  }

  /** Retries if the heap is resized between the two readings. */
  private static long used() {
    Runtime runtime = Runtime.getRuntime();
    while (true) {
      long total = runtime.totalMemory();
      long free = runtime.freeMemory();
      if (total == runtime.totalMemory()) {
        return total - free;
      }
    }
  }

  private static long largestPool() {
    return pools().mapToLong(MemoryUsage::getMax).max().orElse(MAX);
  }

  private static Stream<MemoryUsage> pools() {
    return pools(name -> true);
  }

  private static Stream<MemoryUsage> pools(Predicate<String> named) {
    try {
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && named.test(pool.getName()))
          .map(MemoryPoolMXBean::getUsage)
          .filter(usage -> usage.getMax() > 0);
    } catch (LinkageError e) {
      return Stream.empty(); // without the management module, the heap counts as one pool
    }
  }
}
