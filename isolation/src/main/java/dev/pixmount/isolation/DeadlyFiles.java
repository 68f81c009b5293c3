package dev.pixmount.isolation;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Remembers the files on which children have died, so that one file cannot go on killing them. A
 * file that has also been read is never held against, since the deaths then had another cause. All
 * is forgotten a minute after the last death. Times are those of {@link System#nanoTime}.
 */
final class DeadlyFiles {
  static final int MAX_DEATHS = 3;
  static final long MEMORY_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int MAX_FILES = 1 << 12;
  private static final int WAS_READ = -1;

  @GuardedBy("this")
  private final Map<String, Integer> deaths = new HashMap<>();

  @GuardedBy("this")
  private long lastDeath;

  /** Until it is, no call needs to work out its file's digest. */
  synchronized boolean isWatching(long now) {
    if (now - lastDeath > MEMORY_NANOS || deaths.size() > MAX_FILES) {
      deaths.clear();
    }
    return !deaths.isEmpty();
  }

  synchronized boolean refuses(String file) {
    return deaths.getOrDefault(file, 0) >= MAX_DEATHS;
  }

  synchronized void killed(String file, long now) {
    deaths.merge(file, 1, (before, one) -> before == WAS_READ ? WAS_READ : before + 1);
    lastDeath = now;
  }

  synchronized void wasRead(String file) {
    deaths.put(file, WAS_READ);
  }
}
