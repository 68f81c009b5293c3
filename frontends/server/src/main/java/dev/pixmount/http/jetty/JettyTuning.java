package dev.pixmount.http.jetty;

import dev.pixmount.http.exchange.Connection;
import jakarta.servlet.ServletRequest;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.ee11.servlet.ServletContextRequest;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * Bounds Jetty's connections, watches them, and has it report its own errors as problems. Felix
 * shows its server only to a factory of connectors, so this is one, whose connector has no socket.
 */
public final class JettyTuning implements ConnectorFactory {
  private static final int MAX_CONNECTIONS = 2000;
  private static final int MAX_BLANK_LINES = 2;
  private static final Duration IDLE = Duration.ofMinutes(1);
  private static final Duration SWEEP = Duration.ofMillis(200);

  private final Supplier<Duration> timeout;
  private final Departures departures = new Departures();

  public JettyTuning(Supplier<Duration> timeout) {
    this.timeout = timeout;
  }

  public Connection connectionOf(ServletRequest request) {
    EndPoint end =
        ServletContextRequest.getServletContextRequest(request)
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
    return new Connection() {
      @Override
      public void hangUp() {
        end.close();
      }

      @Override
      public Runnable watch(Runnable ifLeft) {
        return end.getTransport() instanceof SocketChannel socket
            ? departures.watch(socket, ifLeft)
            : () -> {};
      }
    };
  }

  @Override
  public Connector createConnector(Server server) {
    server.setErrorHandler(new ProblemHandler());
    var limit = new NetworkConnectionLimit(MAX_CONNECTIONS, server.getConnectors());
    server.addManaged(limit);
    for (Connector each : server.getConnectors()) {
      if (each instanceof ServerConnector listening) {
        // A connector hands its listeners to its selectors only as it starts, which is over.
        listening.getSelectorManager().addEventListener(limit);
        listening.setIdleTimeout(IDLE.toMillis());
      }
    }
    Stream.of(server.getConnectors()).forEach(JettyTuning::allowRawCharacters);
    var connector = new LocalConnector(server);
    sweep(server, connector);
    return connector;
  }

  /** thumbor's clients sign a name such as {@code a[1].jpg} as it is, and browsers send it so. */
  private static void allowRawCharacters(Connector connector) {
    HttpConnectionFactory factory = connector.getConnectionFactory(HttpConnectionFactory.class);
    if (factory != null) {
      HttpConfiguration http = factory.getHttpConfiguration();
      http.setUriCompliance(
          http.getUriCompliance()
              .with("pixmount", UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS));
    }
  }

  /** Jetty's idle timeout starts anew with each byte, so it lets headers trickle in for hours. */
  private void sweep(Server server, Connector own) {
    long nanos = timeout.get().toNanos();
    for (Connector connector : server.getConnectors()) {
      for (EndPoint end : connector.getConnectedEndPoints()) {
        if (end.getConnection() instanceof HttpConnection http
            && isOverdue(http.getParser(), nanos)) {
          end.close();
        }
      }
    }
    departures.check();
    server
        .getScheduler()
        .schedule(
            () -> {
              if (own.isRunning()) {
                sweep(server, own);
              }
            },
            SWEEP);
  }

  private static boolean isOverdue(HttpParser parser, long nanos) {
    if (parser.isStart()) {
      // Jetty counts the blank lines that it skips, but keeps no time for them. The count is
      // that of a real header if a request has begun on another thread meanwhile.
      return parser.getHeaderLength() > MAX_BLANK_LINES && parser.isStart();
    }
    return parser.inHeaderState() && System.nanoTime() - parser.getBeginNanoTime() > nanos;
  }
}
