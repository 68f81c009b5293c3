package dev.pixmount.http.exchange;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One request, from its headers to the last byte of its reply. It owns the bodies that are made for
 * it, and gives each of its steps the same time.
 */
public final class Exchange {
  private final String method;
  private final String path;
  private final String host;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final AsyncContext async;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final SpoolSpace space;
  private final Duration timeout;
  private final Runnable hangUp;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /** Copies what it needs of the request, since the container reuses that once it has ended. */
  public Exchange(
      HttpServletRequest request,
      HttpServletResponse response,
      SpoolSpace space,
      Duration timeout,
      Runnable hangUp) {
    this.request = request;
    this.response = response;
    this.space = space;
    this.timeout = timeout;
    this.hangUp = hangUp;
    method = request.getMethod();
    path = request.getRequestURI();
    host = request.getServerName();
    for (String name : Collections.list(request.getHeaderNames())) {
      headers.put(name, String.join(",", Collections.list(request.getHeaders(name))));
    }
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

  /** Runs when the reply has been sent or the client has gone; at once if that is so already. */
  @SuppressWarnings("FutureReturnValueIgnored") // nobody is left to tell of a failure
  public void atEnd(Runnable action) {
    ended.thenRun(action);
  }

  /** A place for a body, which is thrown away at the end. */
  public Spool spool(long limit) {
    var spool = new Spool(space, limit);
    atEnd(
        () -> {
          try {
            spool.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return spool;
  }

  /** Fails a step with a problem if it takes too long. */
  public <T> CompletableFuture<T> inTime(CompletableFuture<T> step, int status, String what) {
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

  /** Takes in the request's body. It is called on the thread that the request came on. */
  public CompletableFuture<Spool> body(long limit) throws IOException {
    Spool spool = spool(limit);
    spool.expect(request.getContentLengthLong());
    return inTime(BodyReader.start(request.getInputStream(), spool), 408, "the upload");
  }

  /** Sends the reply, and hangs up on a client that does not take it in time. */
  @SuppressWarnings("FutureReturnValueIgnored") // each outcome is dealt with here
  public void send(Reply reply) {
    if (ended.isDone()) {
      return;
    }
    try {
      response.setStatus(reply.status());
      reply.headers().forEach(response::setHeader);
      if (reply.length() >= 0) {
        response.setContentLengthLong(reply.length());
      }
      InputStream body = method.equals("HEAD") ? InputStream.nullInputStream() : reply.body();
      inTime(BodyWriter.start(body, response.getOutputStream(), async), 408, "the download")
          .exceptionally(failure -> abort());
    } catch (IOException | IllegalStateException e) {
      abort();
    }
  }

  private boolean abort() {
    hangUp.run();
    try {
      if (!ended.isDone()) {
        async.complete();
      }
    } catch (IllegalStateException e) {
      // The container was first.
    }
    return ended.complete(true);
  }

  private final class Ending implements AsyncListener {
    @Override
    public void onComplete(AsyncEvent event) {
      ended.complete(true);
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
