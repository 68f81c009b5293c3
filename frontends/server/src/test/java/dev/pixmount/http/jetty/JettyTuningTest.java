package dev.pixmount.http.jetty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A Jetty that runs before it is tuned, as Felix's does. It has no servlet, so it answers 503. */
@Timeout(60)
class JettyTuningTest {
  private static final String REQUEST = "HEAD / HTTP/1.1\r\nHost: localhost\r\n\r\n";

  private final Server server = new Server();
  private final ServerConnector connector = new ServerConnector(server, 1, 1);
  private final List<Socket> clients = new ArrayList<>();

  @BeforeEach
  void start() throws Exception {
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.start();
    Connector own = new JettyTuning(() -> Duration.ofDays(1)).createConnector(server);
    server.addConnector(own);
    own.start();
  }

  @AfterEach
  void stop() throws Exception {
    server.stop();
    for (Socket client : clients) {
      client.close();
    }
  }

  @Test
  void theConnectionAfterTwoThousandWaitsUntilOneIsClosed() throws IOException {
    for (int i = 0; i < 2000; i++) {
      assertThat(ask().getInputStream().read()).isEqualTo('H');
    }
    assertThat(connector.isAccepting()).isFalse();
    Socket waiting = ask();
    assertThat(connector.getConnectedEndPoints()).hasSize(2000);

    clients.get(0).close();

    assertThat(waiting.getInputStream().read()).isEqualTo('H');
  }

  @Test
  void aConnectionMayBeIdleForAMinute() throws IOException {
    assertThat(ask().getInputStream().read()).isEqualTo('H');

    assertThat(connector.getConnectedEndPoints())
        .singleElement()
        .matches(end -> end.getIdleTimeout() == 60_000);
  }

  private Socket ask() throws IOException {
    var client = new Socket(InetAddress.getByName("127.0.0.1"), connector.getLocalPort());
    clients.add(client);
    client.getOutputStream().write(REQUEST.getBytes(UTF_8));
    return client;
  }
}
