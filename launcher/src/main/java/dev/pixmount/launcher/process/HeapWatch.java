package dev.pixmount.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.launcher.framework.Log;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Ends a long run whose heap stays full. Such a JVM answers nothing, and cannot even start the
 * thread that would handle SIGTERM. A heap that runs out and is then freed is left alone.
 *
 * <p>There are two signs. The heap is <em>exhausted</em> when it has run out and has not got room
 * again, which the JVM's figures do not show if it is fragmented. It is <em>held</em> when too much
 * of it belongs to no running call; the budget then refuses pictures, so it may never be exhausted.
 */
final class HeapWatch {
  private static final long MAX = Runtime.getRuntime().maxMemory();
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int PATIENCE_SECONDS = 10;

  /** One long collection must not use up the patience. */
  private static final int MIN_LOOKS = 10;

  /** The room that a heap must get back after it has run out, less what running calls take. */
  private static final long RECOVERY = Math.min(64 << 20, MAX / 8);

  /** Under what the budget leaves free, so that running calls never take it. */
  private static final long LITTLE = 1 << 20;

  private static final int CHUNK = 1 << 14;

  private final Runtime jvm = Runtime.getRuntime();
  private final Log log;
  private final long mostHeld;
  private final LongSupplier reserved;

  // The last words are prepared, since there may be no room to make them.
  private final String line =
      "the heap of %s MiB has stayed full for %s seconds, so the process ends; a bundle leaks memory, or -Xmx is too low"
          .formatted(MAX >> 20, PATIENCE_SECONDS);
  private final byte[] bareLine = ("pixmount: " + line + System.lineSeparator()).getBytes(UTF_8);
  private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);

  // The rest is confined to the watching thread.
  private final Spell exhausted = new Spell();
  private final Spell held = new Spell();
  private long usedBefore;

  /** The JVM clears this before it throws an {@link OutOfMemoryError} on any thread. */
  private SoftReference<Object> canary = new SoftReference<>(new Object());

  private HeapWatch(Log log, double share, LongSupplier reserved) {
    this.log = log;
    this.reserved = reserved;
    mostHeld = (long) (MAX * share);
  }

  /**
   * Watches until the process ends.
   *
   * @param share the part of the heap that may be held outside running calls
   * @param reserved tells how many bytes the running calls have reserved
   */
  static void start(Log log, double share, LongSupplier reserved) {
    var watch = new HeapWatch(log, share, reserved);
    watch.rehearse();
    var thread = new Thread(watch::run, "pixmount-heap");
    thread.setDaemon(true);
    thread.start();
  }

  /** The first use of a class allocates, even in a catch clause. */
  @SuppressWarnings("ReturnValueIgnored") // only the loading matters
  private void rehearse() {
    List.of(OutOfMemoryError.class, LinkageError.class, InternalError.class, IOException.class)
        .forEach(Class::getName);
    reserved.getAsLong();
  }

  private void run() {
    do {
      LockSupport.parkNanos(LOOK_NANOS);
    } while (!staysFull());
    try {
      tell();
    } finally {
      jvm.halt(1); // an orderly stop needs memory, and would confirm what is on probation
    }
  }

  private boolean staysFull() {
    try {
      if (canary.get() == null) {
        if (!makesRoom(Math.max(LITTLE, RECOVERY - reserved.getAsLong()), false)) {
          return exhausted.lastsTooLong();
        }
        canary = new SoftReference<>(new Object());
      }
      boolean tooLong = isHeldTooLong();
      exhausted.end();
      return tooLong;
    } catch (OutOfMemoryError | LinkageError | InternalError e) {
      // The last two are what linking a class or a lambda makes of the first.
      return exhausted.lastsTooLong();
    }
  }

  private boolean isHeldTooLong() {
    long used = used();
    // A heap that still fills quickly may be one greedy call's, which is about to fail.
    if (used <= mostHeld || used > usedBefore + MAX / 32) {
      usedBefore = used;
      held.end();
      return false;
    }
    if (used - reserved.getAsLong() <= mostHeld || !held.lastsTooLong()) {
      return false;
    }
    held.end();
    System.gc(); // so far, garbage has counted as held
    return !makesRoom(MAX - mostHeld, true) && used() - reserved.getAsLong() > mostHeld;
  }

  /**
   * Allocates until there is so much room, or until the JVM has had to drop all that it can, such
   * as a bundle's softly referenced cache. The chunks go too then, so no other thread runs out.
   *
   * @param trustFigures whether what the JVM reports as free counts without being allocated
   */
  private boolean makesRoom(long bytes, boolean trustFigures) {
    List<SoftReference<byte[]>> chunks = new ArrayList<>();
    try {
      while ((long) CHUNK * chunks.size() + (trustFigures ? MAX - used() : 0) < bytes) {
        chunks.add(new SoftReference<>(new byte[CHUNK]));
        if (chunks.get(0).refersTo(null)) {
          return false;
        }
      }
      return true;
    } finally {
      for (int i = 0; i < chunks.size(); i++) {
        chunks.get(i).clear();
      }
    }
  }

  private long used() {
    return jvm.totalMemory() - jvm.freeMemory();
  }

  private void tell() {
    try {
      log.error(line);
    } catch (OutOfMemoryError | LinkageError | InternalError noRoom) {
      try {
        err.write(bareLine);
      } catch (IOException e) {
        // The status still tells the supervisor.
      }
    }
  }

  /** A run of looks that all found the same sign. */
  private static final class Spell {
    private static final long PATIENCE_NANOS = PATIENCE_SECONDS * 1_000_000_000L;

    private long since;
    private int looks;

    /** Counts one more look. */
    boolean lastsTooLong() {
      long now = System.nanoTime();
      if (looks++ == 0) {
        since = now;
      }
      return looks >= MIN_LOOKS && now - since >= PATIENCE_NANOS;
    }

    void end() {
      looks = 0;
    }
  }
}
