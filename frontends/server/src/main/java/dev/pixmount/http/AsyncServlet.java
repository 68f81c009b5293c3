package dev.pixmount.http;

import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.jetty.JettyTuning;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The whiteboard's servlet. It makes each request an exchange, and knows how many are running. */
final class AsyncServlet implements Servlet {
  private final Router router;
  private final SpoolSpace space;
  private final Supplier<ServerSettings> settings;
  private @Nullable ServletConfig config;
  private int running;
  private boolean draining;

  AsyncServlet(Router router, SpoolSpace space, Supplier<ServerSettings> settings) {
    this.router = router;
    this.space = space;
    this.settings = settings;
  }

  @Override
  public void service(ServletRequest request, ServletResponse response) {
    ServerSettings now = settings.get();
    var exchange =
        new Exchange(
            (HttpServletRequest) request,
            (HttpServletResponse) response,
            space,
            now.timeout(),
            JettyTuning.hangUpOn(request));
    if (enter()) {
      exchange.scope().atEnd(this::leave);
      router.handle(exchange, now);
    } else {
      exchange.send(Problem.busy("the server is stopping").reply().with("Connection", "close"));
    }
  }

  /** Refuses new requests, and waits for the running ones. */
  synchronized void drain(Duration patience) throws InterruptedException {
    draining = true;
    long deadline = System.nanoTime() + patience.toNanos();
    while (running > 0 && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  private synchronized boolean enter() {
    running += draining ? 0 : 1;
    return !draining;
  }

  private synchronized void leave() {
    running--;
    notifyAll();
  }

  @Override
  public void init(ServletConfig given) {
    config = given;
  }

  @Override
  public @Nullable ServletConfig getServletConfig() {
    return config;
  }

  @Override
  public String getServletInfo() {
    return "Pixmount";
  }

  @Override
  public void destroy() {}
}
