package dev.pixmount.http;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Counts the requests that are being answered, so that a server that stops can wait for them. */
final class RunningRequests {
  @GuardedBy("this")
  private int running;

  @GuardedBy("this")
  private boolean draining;

  /** Returns whether the request may run, and so must {@link #leave}. */
  synchronized boolean enter() {
    running += draining ? 0 : 1;
    return !draining;
  }

  synchronized void leave() {
    running--;
    notifyAll();
  }

  /** Refuses new requests, and waits for the running ones. */
  synchronized void drain(Duration patience) throws InterruptedException {
    draining = true;
    long deadline = System.nanoTime() + patience.toNanos();
    while (running > 0 && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
