package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Originals under a base URL, from an origin that the test runs. */
@Timeout(120)
class RemoteOriginalsIT {
  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final CountDownLatch held = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @TempDir Path folder;
  private HttpServer origin;
  private String base;
  private LiveServer server;

  @BeforeEach
  void serve() throws Exception {
    origin = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    origin.createContext("/", this::answer);
    origin.setExecutor(threads);
    origin.start();
    base = "http://127.0.0.1:" + origin.getAddress().getPort() + "/bucket";
    server = new LiveServer(new Cli(folder).withoutLibheif(), base);
  }

  @AfterEach
  void stop() throws InterruptedException {
    server.close();
    origin.stop(0);
    threads.shutdownNow();
  }

  @Test
  void fetchesStayUnderTheBaseAndWithinTheirLimits() throws Exception {
    LiveServer.Answer first = server.get("/unsafe/30x20/a%20b/c%3Fd%23.jpg");

    assertThat(first.size()).isEqualTo("30x20");
    assertThat(asked).containsExactly("/bucket/a%20b/c%3Fd%23.jpg");
    assertThat(
            server
                .get("/unsafe/30x20/a%20b/c%3Fd%23.jpg", "If-None-Match", first.header("ETag"))
                .status())
        .isEqualTo(304);
    String whole = base + "/a%20b.jpg";
    for (String form :
        List.of(whole, whole.substring("http://".length()), URLEncoder.encode(whole, UTF_8))) {
      assertThat(server.get("/unsafe/30x20/" + form).size()).isEqualTo("30x20");
      assertThat(asked).last().isEqualTo("/bucket/a%20b.jpg");
    }
    assertThat(server.get("/unsafe/missing").problem(404)).doesNotContain("bucket");
    assertThat(server.get("/unsafe/moved").problem(502)).contains("outside the base URL");
    assertThat(server.get("/unsafe/broken").problem(502)).doesNotContain("127.0.0.1");
    for (String path :
        List.of(
            "../private",
            "%2e%2e%2fprivate",
            "%252e%252e/private",
            "/private",
            base + "/../private",
            base + "/%252e%252e/private",
            base + "/%25252e%25252e/private",
            base + "-private/a")) {
      assertThat(server.raw("/unsafe/9x9/" + path, "localhost"))
          .as(path)
          .startsWith("HTTP/1.1 400");
    }
    assertThat(server.get(marked(whole)).size()).isEqualTo("30x20");
    assertThat(asked.subList(asked.size() - 2, asked.size()))
        .containsExactlyInAnyOrder("/bucket/a.jpg", "/bucket/a%20b.jpg");
    assertThat(server.get(marked(base + "-private/a")).problem(400)).contains("relative");
    Future<LiveServer.Answer> waiting = threads.submit(() -> server.get(marked("held")));
    held.await();
    assertThat(server.metric("pixmount_workers_busy")).isZero();
    server.attach("config http.input-bytes 100000");
    assertThat(server.get(marked("endless")).problem(413)).contains("http.input-bytes");
    assertThat(server.get("/unsafe/endless").problem(413)).contains("http.input-bytes");
    server.attach("config http.timeout-ms 300");
    assertThat(server.get("/unsafe/held").problem(504)).contains("http.timeout-ms");
    assertThat(server.get(marked("held")).problem(504)).contains("http.timeout-ms");
    released.countDown();
    assertThat(waiting.get().size()).isEqualTo("30x20");
    assertThat(asked).allMatch(path -> path.startsWith("/bucket/") && !path.contains("private"));
  }

  @Test
  void theOriginsValidatorsAndCachingCountAndItsRefusalsAreLogged() throws Exception {
    LiveServer.Answer first = server.get("/unsafe/30x20/tagged");
    LiveServer.Answer again =
        server.get("/unsafe/30x20/tagged", "If-None-Match", first.header("ETag"));

    assertThat(first.size()).isEqualTo("30x20");
    assertThat(again.status()).isEqualTo(304);
    assertThat(asked).containsExactly("/bucket/tagged", "/bucket/tagged", "not modified");
    assertThat(List.of(first, again))
        .allSatisfy(each -> assertThat(each.header("Cache-Control")).startsWith("private"));
    assertThat(server.get(marked("unkept")).header("Cache-Control")).isEqualTo("no-store");

    assertThat(server.get("/unsafe/denied").problem(404)).doesNotContain("403");
    assertThat(server.output().until("403")).contains("fetching " + base + "/denied failed");
  }

  @Test
  void sigtermLetsARunningRequestFinish() throws Exception {
    Future<LiveServer.Answer> running = threads.submit(() -> server.get("/unsafe/30x20/held"));
    held.await();

    server.output().process().toHandle().destroy();
    LiveServer.Answer health;
    do {
      health = server.get("/healthcheck");
    } while (health.status() == 200);
    released.countDown();

    assertThat(health.problem(503)).contains("stopping");
    assertThat(running.get().size()).isEqualTo("30x20");
    assertThat(server.output().process().waitFor()).isZero();
  }

  private static String marked(String watermark) {
    return "/unsafe/30x20/filters:watermark(" + watermark + ",0,0,0)/a.jpg";
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().toString();
    asked.add(path);
    byte[] picture = Files.readAllBytes(Cli.SAMPLES.resolve("hills.jpg"));
    exchange.getResponseHeaders().add("Location", "/private");
    if (path.endsWith("tagged")) {
      exchange.getResponseHeaders().add("ETag", "\"1\"");
      exchange.getResponseHeaders().add("Cache-Control", "private");
    } else if (path.endsWith("unkept")) {
      exchange.getResponseHeaders().add("Cache-Control", "no-store");
    }
    try (exchange) {
      if (exchange.getRequestHeaders().containsKey("If-None-Match")) {
        asked.add("not modified");
        exchange.sendResponseHeaders(304, -1);
        return;
      }
      switch (path) {
        case "/bucket/denied" -> exchange.sendResponseHeaders(403, -1);
        case "/bucket/missing" -> exchange.sendResponseHeaders(404, -1);
        case "/bucket/moved" -> exchange.sendResponseHeaders(302, -1);
        case "/bucket/broken" -> exchange.sendResponseHeaders(200, picture.length);
        default -> {
          exchange.sendResponseHeaders(200, 0);
          if (path.endsWith("held")) {
            held.countDown();
            released.await();
          }
          do {
            exchange.getResponseBody().write(picture);
          } while (path.endsWith("endless"));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
