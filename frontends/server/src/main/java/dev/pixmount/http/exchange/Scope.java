package dev.pixmount.http.exchange;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The lifetime of some work, which one request or several may wait for. It owns the bodies and
 * files of that work, and gives each of its steps the same time. It is thread-safe.
 */
public final class Scope implements AutoCloseable {
  private final SpoolSpace space;
  private final Duration timeout;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

  public Scope(SpoolSpace space, Duration timeout) {
    this.space = space;
    this.timeout = timeout;
  }

  /** A scope with the same space and time, and a lifetime of its own. */
  public Scope another() {
    return new Scope(space, timeout);
  }

  /** The time for each step. */
  public Duration timeout() {
    return timeout;
  }

  /** Runs when this is closed; at once if that is so already. */
  @SuppressWarnings("FutureReturnValueIgnored") // nobody is left to tell of a failure
  public void atEnd(Runnable action) {
    closed.thenRun(action);
  }

  /** Closes something at the end. */
  public <T extends Closeable> T own(T resource) {
    atEnd(
        () -> {
          try {
            resource.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return resource;
  }

  /** A place for a body, which is thrown away at the end. */
  public Spool spool(long limit) {
    return own(new Spool(space, limit));
  }

  /** Fails a step with a problem if it takes too long, or if this is closed before it is done. */
  public <T> CompletableFuture<T> inTime(CompletableFuture<T> step, int status, String what) {
    atEnd(() -> step.completeExceptionally(Problem.busy("the request has ended")));
    return step.orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionallyCompose(
            failure ->
                CompletableFuture.failedFuture(
                    failure instanceof TimeoutException
                        ? new Problem(
                            status,
                            "%s took more than %s ms (setting http.timeout-ms)"
                                .formatted(what, timeout.toMillis()))
                        : failure));
  }

  public boolean isClosed() {
    return closed.isDone();
  }

  /** Gives up the steps that are not done, and frees all that is owned. */
  @Override
  public void close() {
    closed.complete(true);
  }
}
