package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** {@code pixmount serve} as a process, on a free port of the loopback address. */
final class LiveServer implements AutoCloseable {
  private static final String LISTENING = "listening on ";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Cli cli;
  private final LiveShell output;
  private final String url;
  private final List<String> warnings;

  LiveServer(Cli cli, Object... arguments) throws IOException, InterruptedException {
    this.cli = cli;
    output =
        new LiveShell(
            cli, Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(arguments)).toArray());
    try {
      List<String> said = output.until(LISTENING).lines().toList();
      warnings = said.subList(0, said.size() - 1);
      assertThat(warnings).allMatch(line -> line.contains(" is not used: "));
      url = said.get(warnings.size()).replace(LISTENING, "");
      assertThat(url).matches("http://127\\.0\\.0\\.1:\\d+");
    } catch (AssertionError | InterruptedException e) {
      output.close();
      throw e;
    }
  }

  String url() {
    return url;
  }

  /** What the server said, before it listened, of libraries that it cannot use. */
  List<String> warnings() {
    return warnings;
  }

  LiveShell output() {
    return output;
  }

  /** Takes a path or a whole URL, and headers as names and values in turn. */
  Answer get(String path, String... headers) throws Exception {
    return send("GET", path, new byte[0], headers);
  }

  Answer send(String method, String path, byte[] body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(path.startsWith("/") ? url + path : path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    return new Answer(
        client.send(
            (headers.length > 0 ? request.headers(headers) : request).build(),
            HttpResponse.BodyHandlers.ofByteArray()));
  }

  /** Opens a connection, and sends text that no client library has tidied. */
  Socket open(String text) throws IOException {
    var socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress("127.0.0.1", URI.create(url).getPort()));
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return socket;
  }

  /** The whole answer to a request that is sent as it is. */
  String raw(String target, String host) throws IOException {
    return raw("GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n");
  }

  /** All that is answered to some text, until the server closes the connection. */
  String raw(String text) throws IOException {
    try (Socket socket = open(text)) {
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  /** Runs commands in the server's shell. */
  String attach(String commands) throws Exception {
    return Cli.finish(cli.process("attach"), commands).clean();
  }

  /** The sum of the samples whose lines start with this text. */
  double metric(String start) throws Exception {
    return get("/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** Returns once a metric has a value. */
  void awaitMetric(String start, double value) throws Exception {
    await(() -> metric(start) == value);
  }

  /** Asks until the answer is yes. Between two questions it watches for the server's end. */
  void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(output.process().waitFor(50, TimeUnit.MILLISECONDS)).as("it has ended").isFalse();
    }
  }

  @Override
  public void close() throws InterruptedException {
    output.close();
  }

  record Answer(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    /** The media type of an answer that must be a success. */
    String type() {
      assertThat(status()).as(this::text).isEqualTo(200);
      return header("Content-Type");
    }

    BufferedImage picture() throws IOException {
      assertThat(type()).startsWith("image/");
      return ImageIO.read(new ByteArrayInputStream(response.body()));
    }

    String size() throws IOException {
      return picture().getWidth() + "x" + picture().getHeight();
    }

    /** The text of an answer that must be a problem with this status. */
    String problem(int expected) {
      assertThat(status()).as(this::text).isEqualTo(expected);
      assertThat(header("Content-Type")).isEqualTo("application/problem+json");
      assertThat(header("Cache-Control")).isEqualTo("no-store");
      return text();
    }
  }
}
