package dev.pixmount.registry.providers;

import java.util.concurrent.atomic.AtomicBoolean;

/** Counts one picture for its provider once, though its read and its write have a lease each. */
final class Tally {
  private final Provider provider;
  private final AtomicBoolean counted = new AtomicBoolean();
  private final AtomicBoolean failed = new AtomicBoolean();
  private final AtomicBoolean hasWrite = new AtomicBoolean();

  Tally(Provider provider) {
    this.provider = provider;
  }

  /** Lets a write be counted with this read, unless another one is. */
  boolean takeWrite() {
    return !hasWrite.getAndSet(true);
  }

  /** Makes room for another write, in place of one that was withdrawn. */
  void dropWrite() {
    hasWrite.set(false);
  }

  void count(boolean asFailure) {
    if (!counted.getAndSet(true)) {
      provider.countCall();
    }
    if (asFailure && !failed.getAndSet(true)) {
      provider.countFailure();
    }
  }
}
