package dev.pixmount.http;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Has the garbage collected once the server has gone quiet. A JVM that allocates nothing never
 * collects, and so would keep the heap of its busiest moment.
 */
final class IdleCollector {
  private static final long QUIET_SECONDS = 15;

  private final LongSupplier jobsDone;
  private final BooleanSupplier isBusy;
  private final Runnable collect;

  // Both are confined to the timer's thread.
  private long doneAtLastLook;
  private long doneAtLastCollection;

  IdleCollector(LongSupplier jobsDone, BooleanSupplier isBusy, Runnable collect) {
    this.jobsDone = jobsDone;
    this.isBusy = isBusy;
    this.collect = collect;
  }

  /** Looks at intervals, until the timer that it returns is shut down. */
  @SuppressWarnings("FutureReturnValueIgnored") // a look cannot fail
  ScheduledExecutorService start() {
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(
            work -> {
              var thread = new Thread(work, "pixmount-idle");
              thread.setDaemon(true);
              return thread;
            });
    timer.scheduleWithFixedDelay(this::look, QUIET_SECONDS, QUIET_SECONDS, TimeUnit.SECONDS);
    return timer;
  }

  void look() {
    long done = jobsDone.getAsLong();
    if (done == doneAtLastLook && done != doneAtLastCollection && !isBusy.getAsBoolean()) {
      doneAtLastCollection = done;
      collect.run();
    }
    doneAtLastLook = done;
  }
}
