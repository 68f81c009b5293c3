package dev.pixmount.http.exchange;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** One request, from its headers to the last byte of its reply. */
public final class Exchange {
  private final String method;
  private final String path;
  private final String host;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final AsyncContext async;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Scope scope;
  private final Runnable hangUp;

  /** Copies what it needs of the request, since the container reuses that once it has ended. */
  public Exchange(
      HttpServletRequest request,
      HttpServletResponse response,
      SpoolSpace space,
      Duration timeout,
      Runnable hangUp) {
    this.request = request;
    this.response = response;
    scope = new Scope(space, timeout);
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

  /** It is closed when the reply has been sent, or the client has gone. */
  public Scope scope() {
    return scope;
  }

  /** Takes in the request's body. It is called on the thread that the request came on. */
  public CompletableFuture<Spool> body(long limit) throws IOException {
    Spool spool = scope.spool(limit);
    spool.expect(request.getContentLengthLong());
    return scope.inTime(BodyReader.start(request.getInputStream(), spool), 408, "the upload");
  }

  /** Sends the reply, and hangs up on a client that does not take it in time. */
  @SuppressWarnings("FutureReturnValueIgnored") // each outcome is dealt with here
  public void send(Reply reply) {
    if (scope.isClosed()) {
      return;
    }
    try {
      response.setStatus(reply.status());
      reply.headers().forEach(response::setHeader);
      if (reply.length() >= 0) {
        response.setContentLengthLong(reply.length());
      }
      InputStream body = method.equals("HEAD") ? InputStream.nullInputStream() : reply.body();
      scope
          .inTime(BodyWriter.start(body, response.getOutputStream(), async), 408, "the download")
          .exceptionally(failure -> abort());
    } catch (IOException | IllegalStateException e) {
      abort();
    }
  }

  private boolean abort() {
    hangUp.run();
    try {
      if (!scope.isClosed()) {
        async.complete();
      }
    } catch (IllegalStateException e) {
      // The container was first.
    }
    scope.close();
    return true;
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
