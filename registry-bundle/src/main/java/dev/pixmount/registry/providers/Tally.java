package dev.pixmount.registry.providers;

import java.util.concurrent.atomic.AtomicBoolean;

/** Counts one picture for its provider once, though its read and its write have a lease each. */
final class Tally {
  private final Provider provider;
  private final AtomicBoolean counted = new AtomicBoolean();
  private final AtomicBoolean failed = new AtomicBoolean();

  Tally(Provider provider) {
    this.provider = provider;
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
