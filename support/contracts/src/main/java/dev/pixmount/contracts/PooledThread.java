package dev.pixmount.contracts;

/** A thread of a small pool, which should not be one short while the thread only waits. */
public interface PooledThread {
  /** Lets another thread work in this one's place. Returns what ends that. Neither waits. */
  Runnable stepAside();
}
