package dev.pixmount.registry.trial;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.registry.providers.Call.Action;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs one check, in which the running version and the candidate take turns, on a thread of its
 * own. A failure or a hang in the candidate's turn is a fault. In the running version's turn it
 * only means that nothing can be asked of the candidate.
 */
final class Turns {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** Beyond the patience, the candidate may take so many times as long as the running version. */
  private static final int SLOWDOWN = 5;

  private final String task;
  private final boolean builtIn;
  private volatile long deadline = System.nanoTime() + PATIENCE_NANOS;
  private volatile boolean candidatesTurn;
  private long runningNanos;

  private Turns(String task, boolean builtIn) {
    this.task = task;
    this.builtIn = builtIn;
  }

  /**
   * Returns whether the check came to its end.
   *
   * @param task what the candidate is to do, such as "read gif as the running version does: a.gif"
   * @param builtIn whether the picture is so small that there is no excuse for finding no memory
   */
  static boolean run(String task, boolean builtIn, Check check) throws Fault, InterruptedException {
    var turns = new Turns(task, builtIn);
    var result =
        new FutureTask<>(
            () -> {
              check.run(turns);
              return true;
            });
    var thread = new Thread(result, "pixmount-trial");
    thread.setDaemon(true);
    thread.start();
    try {
      return turns.await(result);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof LeftOut) {
        return false;
      }
      throw e.getCause() instanceof Fault fault
          ? fault
          : new Fault("its trial failed: " + FailureText.of(e));
    } finally {
      result.cancel(true);
    }
  }

  private boolean await(FutureTask<Boolean> result)
      throws ExecutionException, InterruptedException, Fault {
    while (deadline - System.nanoTime() > 0) {
      try {
        return result.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        // The next turn may have moved the deadline.
      }
    }
    if (candidatesTurn) {
      throw fault("it gave no answer in half a minute");
    }
    return false;
  }

  <T> T running(Action<T> action) throws LeftOut, Fault {
    candidatesTurn = false;
    long start = System.nanoTime();
    deadline = start + PATIENCE_NANOS;
    try {
      return action.run();
    } catch (IOException e) {
      if (builtIn && is(Kind.BUSY, e)) {
        throw new Fault("it cannot be tried now: " + e.getMessage());
      }
      throw new LeftOut();
    } finally {
      runningNanos += System.nanoTime() - start;
    }
  }

  /**
   * Takes the candidate's turn.
   *
   * @param mayPassOn whether another provider would get the picture if the candidate declined it
   */
  <T> T candidate(boolean mayPassOn, Action<T> action) throws LeftOut, Fault {
    deadline = System.nanoTime() + PATIENCE_NANOS + SLOWDOWN * runningNanos;
    candidatesTurn = true;
    try {
      return action.run();
    } catch (IOException e) {
      if ((mayPassOn && (is(Kind.UNSUPPORTED, e) || is(Kind.UNKNOWN_FORMAT, e)))
          || (!builtIn && is(Kind.BUSY, e))) {
        throw new LeftOut();
      }
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  Fault fault(String difference) {
    return new Fault("it does not " + task + ": " + difference);
  }

  private static boolean is(Kind kind, IOException failure) {
    return failure instanceof ImageException known && known.kind() == kind;
  }

  /** Something that the two versions must agree on. */
  interface Check {
    void run(Turns turns) throws Fault, LeftOut, IOException;
  }

  /** Ends a check that can show nothing about the candidate. */
  static final class LeftOut extends Exception {
    private static final long serialVersionUID = 1;

    LeftOut() {
      super(null, null, false, false);
    }
  }
}
