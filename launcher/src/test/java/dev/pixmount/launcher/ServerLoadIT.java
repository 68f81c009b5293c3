package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The server with more clients than it can serve, with slow ones, and during updates. */
@Timeout(180)
class ServerLoadIT {
  private static final String END = " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n";

  @TempDir Path folder;

  @Test
  void pastTheQueueASmallServerAnswers503() throws Exception {
    try (var server = small()) {
      List<Socket> clients = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        clients.add(server.open("GET /unsafe/" + (2400 + i) + "x0/hills.jpg" + END));
      }
      for (Socket client : clients) {
        client.getOutputStream().write("\r\n".getBytes(UTF_8));
      }
      List<String> answers = new ArrayList<>();
      for (Socket client : clients) {
        answers.add(rest(client).split("\r\n\r\n", 2)[0]);
      }

      assertThat(answers)
          .allMatch(answer -> answer.matches("(?s)HTTP/1.1 (200.*|503.*Retry-After: 1.*)"))
          .anyMatch(answer -> answer.startsWith("HTTP/1.1 200"))
          .anyMatch(answer -> answer.startsWith("HTTP/1.1 503"));
    }
  }

  @Test
  void slowClientsHoldNoWorkerOrLeaseAndTimeOut() throws Exception {
    try (var server = small()) {
      String upload = "POST /unsafe/9x9/" + END + "Content-Length: 9000\r\n\r\nGIF89a";
      String download = "GET /unsafe/3000x0/filters:format(bmp)/hills.jpg" + END + "\r\n";
      server.attach("config http.timeout-ms 600000\nconfig swap.drain-ms 600000");
      List<Socket> slow = new ArrayList<>();
      for (int i = 0; i < 100; i++) {
        slow.add(server.open(upload));
      }
      slow.add(server.open(download));
      assertThat(slow.get(100).getInputStream().readNBytes(12))
          .asString()
          .isEqualTo("HTTP/1.1 200");

      assertThat(server.get("/unsafe/9x9/hills.jpg").size()).isEqualTo("9x9");
      server.attach(
          "stop dev.pixmount.imageio\nstart dev.pixmount.imageio\nconfig http.timeout-ms 4000");
      for (Socket socket : slow) {
        socket.close();
      }

      Socket headers = server.open("GET /healthcheck" + END);
      Socket body = server.open(upload);
      Socket blank = server.open("\r\n".repeat(9));
      blank.setSoTimeout(30_000); // less than the idle timeout
      try (Socket reader = server.open(download)) {
        assertThat(reader.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");
        assertThat(rest(body)).startsWith("HTTP/1.1 408");
        assertThat(rest(headers)).doesNotContain("WORKING");
        assertThat(rest(blank)).doesNotContain("200");
        server.await(
            () -> {
              assertThat(server.get("/healthcheck").status()).isEqualTo(200);
              return server.metric("pixmount_disk_transit_bytes") == 0;
            });
        assertThat(reader.getInputStream().readAllBytes().length).isLessThan(3 * 3000 * 2000);
      }
      assertThat(rest(server.open("POST /unsafe/" + END + "Content-Length: 9000000000\r\n\r\n")))
          .startsWith("HTTP/1.1 413");
    }
  }

  @Test
  void noRequestFailsWhileCodecsAreUpdated() throws Exception {
    ExecutorService clients = Executors.newCachedThreadPool();
    try (var server = new LiveServer(new Cli(folder).withoutLibheif(), Cli.SAMPLES)) {
      Future<String> updates =
          clients.submit(
              () ->
                  server.attach(
                      Stream.of("gif", "png", "webp", "jpg", "jpg-turbo")
                          .map(name -> "update dev.pixmount." + name + "\n")
                          .collect(Collectors.joining())
                          .repeat(2)));
      List<Future<Set<String>>> seen = new ArrayList<>();
      for (String path : List.of("sunset.gif", "badge.png", "filters:format(webp)/hills.jpg")) {
        seen.add(
            clients.submit(
                () -> {
                  Set<String> types = new HashSet<>();
                  do {
                    types.add(server.get("/unsafe/40x40/" + path).type());
                  } while (!updates.isDone());
                  return types;
                }));
      }

      assertThat(updates.get()).isEmpty();
      assertThat(seen.get(0).get()).containsExactly("image/gif");
      assertThat(seen.get(1).get()).containsExactly("image/png");
      assertThat(seen.get(2).get()).containsExactly("image/webp");
    } finally {
      clients.shutdownNow();
    }
  }

  private LiveServer small() throws Exception {
    return new LiveServer(
        new Cli(folder).withoutLibheif().with("JAVA_OPTS", "-Xmx256m -XX:ActiveProcessorCount=1"),
        Cli.SAMPLES);
  }

  private static String rest(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }
}
