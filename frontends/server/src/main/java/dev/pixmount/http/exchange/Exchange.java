package dev.pixmount.http.exchange;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One request, from its headers to the last byte of its reply. */
public final class Exchange {
  /** What the log and the metrics say of a client that left before its reply, as nginx does. */
  public static final int ABANDONED = 499;

  private final String method;
  private final String path;
  private final String host;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final AsyncContext async;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Scope scope;
  private final Connection connection;
  private final boolean hasBody;

  /** Set by the reply or by the client's leaving, whichever is first. */
  private final AtomicBoolean settled = new AtomicBoolean();

  private volatile @Nullable BodyReader reader;

  /** Copies what it needs of the request, since the container reuses that once it has ended. */
  public Exchange(
      HttpServletRequest request,
      HttpServletResponse response,
      SpoolSpace space,
      Duration timeout,
      Connection connection) {
    this.request = request;
    this.response = response;
    scope = new Scope(space, timeout);
    this.connection = connection;
    method = request.getMethod();
    path = request.getRequestURI();
    host = request.getServerName();
    for (String name : Collections.list(request.getHeaderNames())) {
      headers.put(name, String.join(",", Collections.list(request.getHeaders(name))));
    }
    hasBody = request.getContentLengthLong() > 0 || headers.containsKey("Transfer-Encoding");
    async = request.startAsync();
    async.setTimeout(0);
    async.addListener(new Ending());
  }

  public String method() {
    return method;
  }

  /** The path as it was sent, still percent-encoded. */
  public String path() {
    return path;
  }

  public String host() {
    return host;
  }

  /** A header's values with commas between them, or an empty string. */
  public String header(String name) {
    return headers.getOrDefault(name, "");
  }

  /** It is closed when the reply has been sent, or the client has gone. */
  public Scope scope() {
    return scope;
  }

  /** Takes in the request's body. It is called on the thread that the request came on. */
  public CompletableFuture<Spool> body(long limit) throws IOException {
    Spool spool = scope.spool(limit);
    spool.expect(request.getContentLengthLong());
    return scope.inTime(read(spool).kept(), 408, "the upload");
  }

  /** From now on, ends this if the client leaves. A body must have been taken in before. */
  public void watchClient() {
    scope.atEnd(
        connection.watch(
            () -> {
              if (settled.compareAndSet(false, true) && !scope.isClosed()) {
                response.setStatus(ABANDONED);
                abort();
              }
            }));
  }

  /** Sends the reply, and hangs up on a client that does not take it in time. */
  @SuppressWarnings("FutureReturnValueIgnored") // each outcome is dealt with here
  public void send(Reply reply) {
    if (!settled.compareAndSet(false, true) || scope.isClosed()) {
      return;
    }
    try {
      response.setStatus(reply.status());
      reply.headers().forEach(response::setHeader);
      if (reply.length() >= 0) {
        response.setContentLengthLong(reply.length());
      }
      CompletableFuture<Boolean> read = dropRestOfBody(reply);
      InputStream body = method.equals("HEAD") ? InputStream.nullInputStream() : reply.body();
      CompletableFuture<Boolean> sent = BodyWriter.start(body, response.getOutputStream(), async);
      scope
          .inTime(sent.thenCompose(all -> read), 408, "the download")
          .thenRun(async::complete)
          .exceptionally(
              failure -> {
                abort();
                return null;
              });
    } catch (IOException | IllegalStateException e) {
      abort();
    }
  }

  private BodyReader read(Spool spool) throws IOException {
    ServletInputStream in = request.getInputStream();
    var started = new BodyReader(in, spool);
    reader = started;
    in.setReadListener(started);
    return started;
  }

  /** A client that waits for a 100 sends no body, and one that was too slow has had its time. */
  private CompletableFuture<Boolean> dropRestOfBody(Reply reply) throws IOException {
    BodyReader started = reader;
    if (!hasBody || (started != null && started.ended().isDone())) {
      return CompletableFuture.completedFuture(true);
    }
    response.setHeader("Connection", "close");
    if (reply.status() == 408 || (started == null && !header("Expect").isEmpty())) {
      return CompletableFuture.completedFuture(true);
    }
    return (started != null ? started : read(scope.spool(0))).ended();
  }

  private void abort() {
    connection.hangUp();
    try {
      if (!scope.isClosed()) {
        async.complete();
      }
    } catch (IllegalStateException e) {
      // The container was first.
    }
    scope.close();
  }

  private final class Ending implements AsyncListener {
    @Override
    public void onComplete(AsyncEvent event) {
      scope.close();
    }

    @Override
    public void onError(AsyncEvent event) {
      abort();
    }

    @Override
    public void onTimeout(AsyncEvent event) {}

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }
}
