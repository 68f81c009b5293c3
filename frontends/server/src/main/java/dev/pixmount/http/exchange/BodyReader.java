package dev.pixmount.http.exchange;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;

/**
 * Copies a request's body into a spool, whenever some of it has arrived. Of a body that is refused,
 * it reads a bounded amount more and drops it: closing a socket with unread bytes resets the
 * connection, and the client would lose the reply.
 */
final class BodyReader implements ReadListener {
  private static final long MAX_DROPPED = 128L << 20;

  private final ServletInputStream in;
  private final Spool spool;
  private final CompletableFuture<Spool> kept = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /** The container makes one call at a time. */
  private long dropped;

  BodyReader(ServletInputStream in, Spool spool) {
    this.in = in;
    this.spool = spool;
  }

  /** The whole body. Once this has failed, the rest is dropped. */
  CompletableFuture<Spool> kept() {
    return kept;
  }

  /** Completes when no more will be read. */
  CompletableFuture<Boolean> ended() {
    return ended;
  }

  @Override
  public void onDataAvailable() throws IOException {
    byte[] chunk = new byte[1 << 15];
    while (!ended.isDone() && !in.isFinished() && in.isReady()) {
      take(chunk, Math.max(0, in.read(chunk)));
    }
  }

  private void take(byte[] chunk, int count) {
    if (kept.isDone()) {
      dropped += count;
      if (dropped > MAX_DROPPED) {
        ended.complete(true);
      }
      return;
    }
    try {
      spool.write(chunk, 0, count);
    } catch (IOException | Problem e) {
      kept.completeExceptionally(e);
    }
  }

  @Override
  public void onAllDataRead() {
    ended.complete(true);
    kept.complete(spool);
  }

  @Override
  public void onError(Throwable failure) {
    boolean idle =
        failure instanceof TimeoutException || failure.getCause() instanceof TimeoutException;
    ended.complete(true);
    kept.completeExceptionally(
        idle ? new TimeoutException() : new Problem(400, "the upload broke off"));
  }
}
