package dev.pixmount.contracts;

/** A thread of a small pool, which wants to know how its present work uses child processes. */
public interface PooledThread {
  /** Lets another thread work in this one's place. Returns what ends that. Neither waits. */
  Runnable stepAside();

  /** Says that an interrupt would now kill a child, and so cost the start of another. */
  void tookChild();
}
