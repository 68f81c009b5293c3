package dev.pixmount.http.exchange;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;

/** Copies a request's body into a spool, whenever some of it has arrived. */
record BodyReader(ServletInputStream in, Spool spool, CompletableFuture<Spool> done)
    implements ReadListener {
  static CompletableFuture<Spool> start(ServletInputStream in, Spool spool) {
    var reader = new BodyReader(in, spool, new CompletableFuture<>());
    in.setReadListener(reader);
    return reader.done;
  }

  @Override
  public void onDataAvailable() throws IOException {
    byte[] chunk = new byte[1 << 15];
    while (!done.isDone() && !in.isFinished() && in.isReady()) {
      int count = in.read(chunk);
      try {
        spool.write(chunk, 0, Math.max(0, count));
      } catch (IOException | Problem e) {
        done.completeExceptionally(e);
      }
    }
  }

  @Override
  public void onAllDataRead() {
    done.complete(spool);
  }

  @Override
  public void onError(Throwable failure) {
    boolean idle =
        failure instanceof TimeoutException || failure.getCause() instanceof TimeoutException;
    done.completeExceptionally(
        idle ? new TimeoutException() : new Problem(400, "the upload broke off"));
  }
}
