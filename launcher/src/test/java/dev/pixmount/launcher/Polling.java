package dev.pixmount.launcher;

import java.util.concurrent.Callable;

/** Waits for a state that nothing announces, without taking a core from what is waited for. */
final class Polling {
  private static final long PAUSE_MILLIS = 50;

  private Polling() {}

  static void until(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(PAUSE_MILLIS);
    }
  }
}
