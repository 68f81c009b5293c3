package dev.pixmount.isolation;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.api.ImageException;
import dev.pixmount.isolation.wire.Failure;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Step;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.Consumer;

/**
 * The steps of one call with one child. A step that does not run to its end leaves the two out of
 * step, so the child is then killed. Only {@link #abort} may be called from a second thread.
 */
final class Conversation {
  /** For a step in which the child has nothing to ask. */
  static final Host NOBODY =
      (message, link) -> {
        throw new Link.Broken("a message out of turn");
      };

  /** Text that is no picture's metadata: warnings and failures. */
  private static final long TEXT_BYTES = 4 << 20;

  private final Children.Loan loan;
  private final Link link;
  private volatile boolean died;

  @GuardedBy("this")
  private boolean over;

  Conversation(Children.Loan loan) {
    this.loan = loan;
    link = loan.child().link();
    loan.pool().tellOfGaps();
  }

  /** Whether the child has ended, or broken the rules, without this side's doing. */
  boolean hasDied() {
    return died;
  }

  DeadlyFiles deadlyFiles() {
    return loan.deadly();
  }

  /** Takes a step, and answers the child's messages until it has a result or a failure. */
  <T> T take(Step step, Consumer<Link> arguments, Host host, Result<T> result) throws IOException {
    if (isOver()) {
      throw new Death("has been stopped");
    }
    boolean inStep = false;
    try {
      arguments.accept(link.put(step));
      Message last = converse(host);
      if (last == Message.FAILED) {
        Failure failure = Failure.read(link);
        inStep = !failure.isOutOfMemory();
        throw failure.raise();
      }
      try {
        T value = result.read(link);
        inStep = true;
        return value;
      } catch (ImageException noRoom) {
        inStep = true;
        throw noRoom;
      }
    } catch (Link.Broken broken) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted");
      }
      died = !isOver();
      throw new Death(loan.child().explain(broken));
    } finally {
      if (!inStep) {
        abort();
      }
    }
  }

  private Message converse(Host host) throws IOException {
    while (true) {
      Message message = link.oneOf(Message.values());
      link.allow(TEXT_BYTES + host.metadataBytes());
      if (message == Message.DONE || message == Message.FAILED) {
        return message;
      }
      host.serve(message, link);
    }
  }

  /** Ends the call, and gives the child back if it is fit for another. */
  void end() {
    try {
      take(Step.END, link -> {}, NOBODY, link -> link);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      abort(); // the call has had its answer
    }
    if (finish()) {
      loan.pool().release(loan.child());
    }
  }

  /** Kills the child, unless it has been given back. */
  void abort() {
    if (finish()) {
      loan.child().kill();
    }
  }

  synchronized boolean isOver() {
    return over;
  }

  private synchronized boolean finish() {
    boolean first = !over;
    over = true;
    return first;
  }

  /** Does something for the child, and tells it the result or the failure. */
  static void answer(Link link, Answer answer) {
    Consumer<Link> result;
    try {
      result = answer.work();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Failure.put(link.put(Message.FAILED), e);
      return;
    }
    result.accept(link.put(Message.DONE));
  }

  /** The parent's side of a step. */
  interface Host {
    /** Reads a message's arguments, and answers it. What it throws kills the child. */
    void serve(Message message, Link link) throws IOException;

    /** How much metadata the child may send. */
    default long metadataBytes() {
      return 0;
    }
  }

  /** Work for the child that does not touch the link. It returns what writes the result. */
  interface Answer {
    Consumer<Link> work() throws IOException;
  }

  /** Reads a step's result, all of it even if it throws. */
  interface Result<T> {
    T read(Link link) throws ImageException;
  }

  /** It is unchecked, so that the registry takes it for the crash that it is. */
  @SuppressWarnings("OverrideThrowableToString") // the registry quotes it to the caller
  static final class Death extends RuntimeException {
    private static final long serialVersionUID = 1;

    Death(String how) {
      super("its child process " + how);
    }

    @Override
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
