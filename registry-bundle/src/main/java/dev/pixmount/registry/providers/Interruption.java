package dev.pixmount.registry.providers;

import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;

/**
 * Interrupts a cancelled call's thread, and takes that interrupt back afterwards, unless the
 * thread's owner had interrupted it too.
 *
 * <p>The flag alone cannot tell, because a wait such as {@code Lock.lock} takes it down while it
 * lasts. So this is a channel that the thread is "blocked on": the JDK closes such a channel at
 * each interrupt, whatever the thread is doing.
 */
final class Interruption extends AbstractInterruptibleChannel {
  private final Thread thread = Thread.currentThread();
  private volatile boolean onlyOurs;

  /** Starts to watch the thread. It has to be repeated after the thread has used a real channel. */
  void watch() {
    if (Thread.currentThread() == thread) {
      begin();
    }
  }

  void interrupt() {
    onlyOurs = isOpen() && !thread.isInterrupted();
    thread.interrupt();
  }

  /** Called by the thread itself, when it comes out of the provider's code. */
  void finish() {
    try {
      end(true);
    } catch (AsynchronousCloseException e) {
      // It only says that there was an interrupt.
    }
    if (onlyOurs) {
      Thread.interrupted();
    }
  }

  @Override
  protected void implCloseChannel() {}
}
