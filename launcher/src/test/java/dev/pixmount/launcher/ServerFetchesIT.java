package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How many fetches a burst of requests causes at an origin that is slow to answer. */
@Timeout(120)
class ServerFetchesIT {
  private final Semaphore asked = new Semaphore(0);
  private final Semaphore answers = new Semaphore(0);

  @TempDir Path folder;

  @Test
  void identicalRequestsShareAFetchAndOthersHaveSixtyFourThatEndWithTheirClients()
      throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    HttpServer origin = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 100);
    origin.createContext("/", this::answer);
    origin.setExecutor(threads);
    origin.start();
    try (var server =
        new LiveServer(
            new Cli(folder).withoutLibheif(),
            "http://127.0.0.1:" + origin.getAddress().getPort())) {
      List<Future<LiveServer.Answer>> burst = new ArrayList<>();
      for (int i = 0; i < 50; i++) {
        burst.add(threads.submit(() -> server.get("/unsafe/30x20/same.jpg")));
      }
      server.awaitMetric("pixmount_shared_requests_total", 49);
      answers.release();
      for (Future<LiveServer.Answer> answer : burst) {
        assertThat(answer.get().size()).isEqualTo("30x20");
      }
      assertThat(asked.drainPermits()).isEqualTo(1);

      List<Socket> clients = new ArrayList<>();
      for (int i = 0; i < 64; i++) {
        clients.add(server.open("GET /unsafe/" + i + ".jpg HTTP/1.1\r\nHost: localhost\r\n\r\n"));
      }
      asked.acquire(64);
      assertThat(server.get("/unsafe/more.jpg").problem(503)).contains("being fetched");
      for (Socket client : clients) {
        client.close();
      }
      server.awaitMetric("pixmount_requests_total{route=\"picture\",status=\"499\"}", 64);
      Future<LiveServer.Answer> next = threads.submit(() -> server.get("/unsafe/30x20/more.jpg"));
      asked.acquire();
      answers.release(65);
      assertThat(next.get().size()).isEqualTo("30x20");
    } finally {
      threads.shutdownNow();
      origin.stop(0);
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      asked.release();
      answers.acquire();
      exchange.sendResponseHeaders(200, 0);
      Files.copy(Cli.SAMPLES.resolve("hills.jpg"), exchange.getResponseBody());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
