package dev.pixmount.http.exchange;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;

/** Copies a reply's body to the client, whenever that has room for more. */
record BodyWriter(
    InputStream body, ServletOutputStream out, AsyncContext async, CompletableFuture<Boolean> done)
    implements WriteListener {
  static CompletableFuture<Boolean> start(
      InputStream body, ServletOutputStream out, AsyncContext async) {
    var writer = new BodyWriter(body, out, async, new CompletableFuture<>());
    out.setWriteListener(writer);
    return writer.done;
  }

  @Override
  public void onWritePossible() throws IOException {
    while (!done.isDone() && out.isReady()) {
      byte[] chunk = body.readNBytes(1 << 15);
      if (chunk.length > 0) {
        out.write(chunk);
      } else if (!async.getResponse().isCommitted()) {
        out.flush(); // or Jetty would give a 304 the length 0
      } else {
        done.complete(true);
      }
    }
  }

  @Override
  public void onError(Throwable failure) {
    done.completeExceptionally(failure);
  }
}
