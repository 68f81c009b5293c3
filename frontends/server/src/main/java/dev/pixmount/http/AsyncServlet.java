package dev.pixmount.http;

import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.jetty.JettyTuning;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The whiteboard's servlet. It makes each request an exchange. */
final class AsyncServlet implements Servlet {
  private final Router router;
  private final SpoolSpace space;
  private final JettyTuning jetty;
  private final RunningRequests running;
  private final Supplier<ServerSettings> settings;
  private @Nullable ServletConfig config;

  AsyncServlet(
      Router router,
      SpoolSpace space,
      JettyTuning jetty,
      RunningRequests running,
      Supplier<ServerSettings> settings) {
    this.router = router;
    this.space = space;
    this.jetty = jetty;
    this.running = running;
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
            jetty.connectionOf(request));
    boolean admitted = running.enter();
    if (admitted) {
      exchange.scope().atEnd(running::leave);
    }
    router.handle(exchange, now, !admitted);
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
