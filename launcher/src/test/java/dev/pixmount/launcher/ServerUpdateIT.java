package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the server's clients see of a change to a codec. */
@Timeout(180)
class ServerUpdateIT {
  private static final String PLAIN = "/unsafe/filters:format(png)/plain.toy";

  @TempDir Path folder;
  private Path originals;

  @BeforeEach
  void prepare() throws IOException {
    originals = Files.createDirectory(folder.resolve("originals"));
    Files.write(originals.resolve("plain.toy"), ToyJar.picture('-', 1));
    Files.write(originals.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
    Files.write(originals.resolve("slow.toy"), ToyJar.picture(Toy.SLOW, 1));
  }

  private LiveServer serve(ToyJar first) throws Exception {
    var cli = new Cli(folder).withoutLibheif().with("JAVA_OPTS", "-XX:ActiveProcessorCount=2");
    var server = new LiveServer(cli, originals);
    server.attach("start " + first.save(folder.resolve("one.jar")));
    return server;
  }

  private static int colour(LiveServer.Answer answer) throws IOException {
    return answer.picture().getRGB(0, 0);
  }

  @Test
  void newRequestsDoNotWaitForASlowOneDuringAnUpdateWhichKeepsTheId() throws Exception {
    ExecutorService clients = Executors.newCachedThreadPool();
    try (var gate = new Gate();
        var server = serve(new ToyJar(1, Flaw.NONE).waitingAt(gate))) {
      server.attach("config swap.wait-ms 0\nconfig swap.drain-ms 600000");
      String id = server.attach("lb -s toy").replaceFirst("(?s).*?(\\d+)\\|Active.*", "$1");
      new ToyJar(2, Flaw.SWAPS_CHANNELS).save(folder.resolve("two.jar"));
      var slow = clients.submit(() -> server.get("/unsafe/filters:format(png)/slow.toy"));
      Future<String> update;
      try (Socket decoding = gate.awaitCodec()) {
        assertThat(decoding.isConnected()).isTrue();
        update = clients.submit(() -> server.attach("update --force toy.codec two.jar"));
        while (!server.attach("lb -s toy").contains("Stopping")) {
          assertThat(server.get(PLAIN).status()).isEqualTo(200);
        }
        assertThat(colour(server.get(PLAIN))).isEqualTo(0xff2080f0);
        assertThat(update).isNotDone();
      }

      assertThat(colour(slow.get())).isEqualTo(ToyJar.ORANGE);
      assertThat(slow.get().header("ETag")).as("it was made across a swap").isEmpty();
      assertThat(update.get()).isEmpty();
      assertThat(server.attach("lb -s toy")).containsPattern(id + "\\|Active.*2.0.0");
    } finally {
      clients.shutdownNow();
    }
  }

  @Test
  void updatingTheBridgeOrJnaRestartsNeitherTheServerNorTheShell() throws Exception {
    try (var server = serve(new ToyJar(1, Flaw.NONE))) {
      server.get(PLAIN).type();
      server.attach("update dev.pixmount.imageio\nupdate com.sun.jna");
      assertThat(server.metric("pixmount_requests_total{route=\"picture\"")).isEqualTo(1);
      assertThat(server.attach("formats")).contains("webp", "tiff");
    }
  }

  @Test
  void twoJarsWithOneVersionHaveDifferentTags() throws Exception {
    try (var server = serve(new ToyJar(1, Flaw.NONE))) {
      String right = server.get(PLAIN).header("ETag");
      new ToyJar(1, Flaw.SWAPS_CHANNELS).save(folder.resolve("two.jar"));
      server.attach("update --force toy.codec two.jar");
      String wrong = server.get(PLAIN, "If-None-Match", right).header("ETag");
      server.attach("rollback toy.codec");

      assertThat(colour(server.get(PLAIN, "If-None-Match", wrong))).isEqualTo(ToyJar.ORANGE);
      assertThat(server.get(PLAIN, "If-None-Match", right).status()).isEqualTo(304);
    }
  }

  @Test
  void aCrashOnProbationCostsNoRequestAndTheFolderThenCountsInTheTrial() throws Exception {
    try (var server = serve(new ToyJar(1, Flaw.NONE))) {
      String before = server.attach("lb -s toy");
      new ToyJar(2, Flaw.CRASHES).save(folder.resolve("two.jar"));
      server.attach("update toy.codec two.jar\nupdate toy.codec two.jar");

      for (int i = 0; i < 20; i++) {
        assertThat(colour(server.get("/unsafe/filters:format(png)/odd.toy")))
            .isEqualTo(ToyJar.ORANGE);
      }

      assertThat(server.output().until("probation: took back toy.codec 2.0.0"))
          .contains("crashed: java.lang.IllegalStateException: the toy broke");
      assertThat(server.attach("lb -s toy")).isEqualTo(before);
      assertThatThrownBy(() -> server.attach("update toy.codec two.jar"))
          .hasMessageContaining("odd.toy: toy from toy.codec 2.0.0 crashed");
    }
  }

  @Test
  void metricsCountEachPictureOnceAndGiveTheTime() throws Exception {
    try (var server = serve(new ToyJar(1, Flaw.CRASHES))) {
      for (String format : List.of("toy", "png", "gif")) {
        for (int i = 0; i < 3; i++) {
          server.get("/unsafe/9x9/filters:format(" + format + ")/plain.toy").type();
        }
      }
      server.get("/unsafe/9x9/odd.toy").problem(500);

      assertThat(server.metric("pixmount_provider_calls_total{format=\"toy\"")).isEqualTo(10);
      assertThat(server.metric("pixmount_provider_failures_total{format=\"toy\"")).isEqualTo(1);
      assertThat(server.metric("pixmount_provider_calls_total{format=\"png\"")).isEqualTo(3);
      assertThat(server.metric("pixmount_provider_seconds_total{format=\"toy\"")).isPositive();
      assertThat(server.metric("pixmount_provider_seconds_total{format=\"bmp\"")).isZero();
      server.output().until("toy.Flaw.meetOddFile");
    }
  }
}
