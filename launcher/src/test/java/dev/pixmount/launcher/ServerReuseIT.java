package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * A server with one worker, whose originals change and whose clients repeat themselves or leave.
 */
@Timeout(120)
class ServerReuseIT {
  private static final String SLOW = "/unsafe/filters:format(png)/slow.toy";
  private static final String QUEUED = "pixmount_queue_length";
  private static final String SHARED = "pixmount_shared_requests_total";
  private static final String HITS = "pixmount_cache_hits_total";
  private static final String PNG_CALLS = "pixmount_provider_calls_total{format=\"png\"";
  private static final ExecutorService CLIENTS = Executors.newCachedThreadPool();

  @TempDir static Path folder;
  private static Path originals;
  private static Gate gate;
  private static LiveServer server;

  @BeforeAll
  static void serve() throws Exception {
    originals = Files.createDirectory(folder.resolve("originals"));
    Files.write(originals.resolve("slow.toy"), ToyJar.picture(Toy.SLOW, 1));
    gate = new Gate();
    server =
        new LiveServer(
            new Cli(folder).withoutLibheif().with("JAVA_OPTS", "-XX:ActiveProcessorCount=1"),
            originals);
    Path jar = new ToyJar(1, Flaw.NONE).waitingAt(gate).save(folder.resolve("one.jar"));
    server.attach("start " + jar + "\nconfig http.cache-bytes 9000000\nconfig http.max-age-s 77");
  }

  @AfterAll
  static void stop() throws Exception {
    CLIENTS.shutdownNow();
    server.close();
    gate.close();
  }

  @Test
  void anOriginalThatChangesDuringItsRequestIsNeverMixedUp() throws Exception {
    List<String> names = List.of("replaced.png", "deleted.png", "overwritten.png");
    List<Future<LiveServer.Answer>> answers = new ArrayList<>();
    for (String name : names) {
      save(originals.resolve(name), 40, 0xff0000);
    }
    String oldTag = server.get("/unsafe/replaced.png").header("ETag");
    server.attach("config http.output-pixels 24000000"); // which empties the cache
    Future<LiveServer.Answer> later;
    Future<LiveServer.Answer> slow = ask(SLOW);
    try (Socket worker = gate.awaitCodec()) {
      assertThat(worker.isConnected()).isTrue();
      names.forEach(name -> answers.add(ask("/unsafe/" + name)));
      server.awaitMetric(QUEUED, 3);
      replace("replaced.png", 60, 0x0000ff);
      Files.delete(originals.resolve("deleted.png"));
      save(originals.resolve("overwritten.png"), 60, 0x0000ff);
      later = ask("/unsafe/replaced.png");
      server.awaitMetric(QUEUED, 4);
      Files.write(originals.resolve("slow.toy"), ToyJar.picture('-', 2));
    }
    try {
      assertThat(slow.get().text()).as("it was written to while it was decoded").contains("acTL");
    } finally {
      Files.write(originals.resolve("slow.toy"), ToyJar.picture(Toy.SLOW, 1));
    }

    assertThat(look(answers.get(0).get())).isEqualTo("40x40 ff0000");
    assertThat(answers.get(0).get().header("ETag")).isEqualTo(oldTag);
    assertThat(look(later.get())).isEqualTo("60x60 0000ff");
    assertThat(later.get().header("ETag")).isNotEqualTo(oldTag);
    answers.get(1).get().problem(404);
    assertThat(look(answers.get(2).get())).isEqualTo("60x60 0000ff");
    assertThat(
            server
                .get(
                    "/unsafe/overwritten.png", "If-None-Match", answers.get(2).get().header("ETag"))
                .status())
        .isEqualTo(304);
  }

  @Test
  void fiftyClientsShareOneRenderingThatOutlivesTheOneWhoStartedIt() throws Exception {
    String url = "/unsafe/20x0/filters:format(png)/slow.toy";
    double shared = server.metric(SHARED);
    double calls = server.metric(PNG_CALLS);
    server.attach("config http.access-log true");
    List<Future<LiveServer.Answer>> answers = new ArrayList<>();
    Socket first = open(url);
    try (first;
        Socket worker = gate.awaitCodec()) {
      assertThat(worker.isConnected()).isTrue();
      IntStream.range(0, 50).forEach(i -> answers.add(ask(url)));
      server.awaitMetric(SHARED, shared + 50);
      first.close();
      server.output().until(url + " HTTP/1.1\" 499 ");
      server.attach("config http.access-log false");
    }

    for (Future<LiveServer.Answer> answer : answers) {
      assertThat(look(answer.get())).isEqualTo("20x15 f08020");
    }
    assertThat(server.metric(PNG_CALLS)).isEqualTo(calls + 1);
    server.awaitMetric("pixmount_memory_transit_bytes", 0);
  }

  @Test
  void workIsDroppedWhenItsClientsHaveLeftWhetherItWaitsOrRuns() throws Exception {
    String abandoned = "pixmount_requests_total{route=\"picture\",status=\"499\"}";
    double before = server.metric(abandoned);
    double calls = server.metric(PNG_CALLS);
    byte[] toy = ToyJar.picture('-', 1);
    Socket running = open("/unsafe/21x0/filters:format(png)/slow.toy");
    try (running;
        Socket worker = gate.awaitCodec()) {
      assertThat(worker.isConnected()).isTrue();
      try (Socket queued = open("/unsafe/22x0/filters:format(png)/slow.toy");
          Socket posted =
              server.open(
                  "POST /unsafe/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                      + toy.length
                      + "\r\n\r\n")) {
        posted.getOutputStream().write(toy);
        server.awaitMetric(QUEUED, 2);
        queued.setSoLinger(true, 0);
      }
      server.awaitMetric(QUEUED, 0);
      running.close();
      server.awaitMetric(abandoned, before + 3);
    }
    server.awaitMetric("pixmount_workers_busy", 0);

    assertThat(server.metric(PNG_CALLS)).as("nothing was written").isEqualTo(calls);
  }

  @Test
  void aClientThatSendsItsNextRequestEarlyHasNotLeft() throws Exception {
    try (Socket client = open("/unsafe/23x0/filters:format(png)/slow.toy")) {
      try (Socket worker = gate.awaitCodec()) {
        assertThat(worker.isConnected()).isTrue();
        client.getOutputStream().write("GET /healthcheck HTTP/1.0\r\n\r\n".getBytes(UTF_8));
        // The server has looked at every connection by the time it misses this one.
        try (Socket other = open("/unsafe/24x0/slow.toy")) {
          assertThat(other.isConnected()).isTrue();
          server.awaitMetric(QUEUED, 1);
        }
        server.awaitMetric(QUEUED, 0);
      }
      assertThat(client.getInputStream().readAllBytes())
          .asString()
          .startsWith("HTTP/1.1 200")
          .endsWith("WORKING");
    }
  }

  @Test
  void theCacheServesAResultUntilAnyOfItsOriginalsChanges() throws Exception {
    String url = "/unsafe/filters:watermark(mark.bmp,0,0,50):format(png)/kept.bmp";
    replace("kept.bmp", 40, 0x000000);
    replace("mark.bmp", 40, 0x000000);
    LiveServer.Answer first = server.get(url);
    double calls = server.metric(PNG_CALLS);

    LiveServer.Answer again = server.get(url);

    assertThat(server.metric(PNG_CALLS)).isEqualTo(calls);
    assertThat(again.response().body()).isEqualTo(first.response().body());
    assertThat(again.header("ETag")).isEqualTo(first.header("ETag"));
    assertThat(again.header("Cache-Control")).isEqualTo("public, max-age=77");
    assertThat(server.metric("pixmount_cache_bytes")).isPositive();
    // These keep their sizes and their times, as files from an archive may.
    replace("kept.bmp", 40, 0xff0000);
    assertThat(look(server.get(url))).matches("40x40 (7f|80)0000");
    replace("mark.bmp", 40, 0xff0000);
    assertThat(look(server.get(url))).isEqualTo("40x40 ff0000");
    assertThat(server.get("/unsafe/kept.bmp").type()).isEqualTo("image/jpeg");
    assertThat(server.get("/unsafe/kept.bmp", "Accept", "image/webp").type())
        .isEqualTo("image/webp");
    Files.delete(originals.resolve("kept.bmp"));
    server.get(url).problem(404);
  }

  @Test
  void theCacheServesNothingThatABundleOrASettingWouldNowMakeDifferently() throws Exception {
    String url = "/unsafe/filters:format(png)/plain.toy";
    Files.write(originals.resolve("plain.toy"), ToyJar.picture('-', 1));
    new ToyJar(1, Flaw.SWAPS_CHANNELS).save(folder.resolve("two.jar"));
    double hits = server.metric(HITS);
    server.get(url).type();
    assertThat(look(server.get(url))).isEqualTo("40x30 f08020");
    assertThat(server.metric(HITS)).isEqualTo(hits + 1);

    server.attach("update --force toy.codec two.jar");
    assertThat(look(server.get(url))).isEqualTo("40x30 2080f0");
    server.attach("rollback toy.codec");
    assertThat(look(server.get(url))).isEqualTo("40x30 f08020");
    server.attach("config limit.pixels 100");
    try {
      server.get(url).problem(413);
    } finally {
      server.attach("config limit.pixels 1000000");
    }
  }

  private static Future<LiveServer.Answer> ask(String url) {
    return CLIENTS.submit(() -> server.get(url));
  }

  private static Socket open(String url) throws IOException {
    return server.open("GET " + url + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
  }

  private static String look(LiveServer.Answer answer) throws IOException {
    return "%s %06x".formatted(answer.size(), answer.picture().getRGB(0, 0) & 0xffffff);
  }

  private static void replace(String name, int side, int rgb) throws IOException {
    Path draft = save(folder.resolve(name), side, rgb);
    Files.setLastModifiedTime(draft, FileTime.fromMillis(0));
    Files.move(draft, originals.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  /** It writes in place, which {@link ImageIO} would not. */
  private static Path save(Path file, int side, int rgb) throws IOException {
    var picture = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, side * side).forEach(i -> picture.setRGB(i % side, i / side, rgb));
    try (OutputStream out = Files.newOutputStream(file)) {
      ImageIO.write(picture, file.toString().endsWith("bmp") ? "bmp" : "png", out);
    }
    return file;
  }
}
