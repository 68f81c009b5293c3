package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.launcher.toy.Flaw;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What browsers, CDNs and uploaders expect of HTTP. */
@Timeout(120)
class ServerProtocolIT {
  private static final String PHOTO = "/unsafe/30x20/hills.jpg";
  private static final String BROWSER = "image/avif,image/webp,image/apng,image/*,*/*;q=0.8";
  private static final String END = " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n";
  private static final byte[] NOTHING = {};

  @TempDir static Path folder;
  private static Path originals;
  private static Path temporary;
  private static LiveServer server;

  @BeforeAll
  static void serve() throws Exception {
    originals = folder.resolve("originals");
    FileTree.copy(Cli.SAMPLES, originals);
    Files.writeString(originals.resolve("text.png"), "no picture");
    temporary = Files.createDirectory(folder.resolve("tmp"));
    server =
        new LiveServer(
            new Cli(folder).with("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary), originals);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hills.jpg | image/webp;q=0.5, image/jpeg | jpeg
          hills.jpg | image/webp;q=0.5, */* | jpeg
          hills.jpg | IMAGE/WEBP ; Q=0.9, image/*;q=0.8 | webp
          hills.jpg | image/webp;note="a,b;q=0" | webp
          hills.jpg | image/png, image/jpeg;q=0.1 | png
          hills.jpg | image/png | png
          hills.jpg | image/jpeg;q=0, */* | png
          hills.jpg | image/jpeg;q=0 | png
          hills.jpg | image/png, image/*;q=0.8 | jpeg
          hills.jpg | text/html | jpeg
          badge.png | image/jpeg, image/gif, */*;q=.2 | png
          sunset.gif | image/gif;q=0, image/* | png
          """)
  void theWeightsInAcceptChooseTheFormat(String file, String accept, String format)
      throws Exception {
    assertThat(server.get("/unsafe/30x20/" + file, "Accept", accept).type())
        .isEqualTo("image/" + format);
  }

  @Test
  void avifIsChosenOnlyIfTheSettingSaysSo() throws Exception {
    assumeTrue(server.get("/unsafe/9x9/filters:format(avif)/hills.jpg").status() == 200);
    LiveServer.Answer before = server.get(PHOTO, "Accept", BROWSER);
    assertThat(before.type()).isEqualTo("image/webp");
    server.attach("config http.auto-avif true");
    try {
      assertThat(
              server.get(PHOTO, "Accept", BROWSER, "If-None-Match", before.header("ETag")).type())
          .isEqualTo("image/avif");
      assertThat(server.get(PHOTO, "Accept", "image/avif;q=0.5,image/webp").type())
          .isEqualTo("image/webp");
      assertThat(server.get(PHOTO, "Accept", "image/*").type()).isEqualTo("image/jpeg");
      assertThat(server.get("/unsafe/sunset.gif", "Accept", "image/avif,image/webp").type())
          .as("an animation")
          .isEqualTo("image/webp");
    } finally {
      server.attach("config http.auto-avif false");
    }
  }

  @Test
  void flatColoursDoNotGrowForABrowserThatTakesWebp() throws Exception {
    var screen = new BufferedImage(480, 270, BufferedImage.TYPE_BYTE_INDEXED);
    Graphics2D pen = screen.createGraphics();
    var random = new Random(1);
    for (int i = 0; i < 900; i++) {
      pen.setColor(new Color(0x330000 * (i % 6) + 0xff * (i % 2)));
      pen.fillRect(random.nextInt(480), random.nextInt(270), 1 + random.nextInt(40), 2);
    }
    for (String format : List.of("gif", "png")) {
      ImageIO.write(screen, format, originals.resolve("screen." + format).toFile());
      for (String size : List.of("", "240x0/")) {
        String url = "/unsafe/" + size + "screen." + format;
        assertThat(server.get(url, "Accept", BROWSER).response().body().length)
            .as(url)
            .isLessThanOrEqualTo(server.get(url).response().body().length);
      }
      LiveServer.Answer whole = server.get("/unsafe/screen." + format, "Accept", BROWSER);
      assertThat(whole.text()).contains("WEBPVP8L");
      Files.write(originals.resolve("screen.webp"), whole.response().body());
    }
    assertThat(server.get("/unsafe/screen.webp", "Accept", BROWSER).text()).contains("WEBPVP8L");
    Files.write(
        originals.resolve("photo.png"),
        server.get("/unsafe/300x0/filters:format(png)/hills.jpg").response().body());
    assertThat(server.get("/unsafe/photo.png", "Accept", BROWSER).text()).contains("WEBPVP8 ");
  }

  @Test
  void aResultThatIsTooLongForWebpGetsAnotherFormat() throws Exception {
    assertThat(server.get("/unsafe/4x17000/filters:format(jpeg)/hills.jpg").size())
        .isEqualTo("4x17000");
    assertThat(server.get("/unsafe/4x16383/hills.jpg", "Accept", BROWSER).type())
        .isEqualTo("image/webp");
    assertThat(server.get("/unsafe/4x16384/hills.jpg", "Accept", BROWSER).type())
        .isEqualTo("image/jpeg");
    assertThat(server.get("/unsafe/4x17000/filters:format(webp)/hills.jpg").problem(400))
        .contains("limit of the format webp");
  }

  @Test
  void preconditionsHoldOnlyForWhatWouldSucceed() throws Exception {
    String tag = server.get(PHOTO).header("ETag");

    assertThat(server.get(PHOTO, "If-Match", "\"other\", " + tag).size()).isEqualTo("30x20");
    assertThat(server.get(PHOTO, "If-Match", "*").size()).isEqualTo("30x20");
    assertThat(server.get(PHOTO, "If-Match", "W/" + tag).problem(412))
        .contains("Precondition Failed");
    server.get(PHOTO, "If-Match", "\"other\"", "If-None-Match", tag).problem(412);
    assertThat(server.get(PHOTO, "If-Match", tag, "If-None-Match", tag).status()).isEqualTo(304);
    LiveServer.Answer any = server.get(PHOTO, "If-None-Match", "*");
    assertThat(any.status()).isEqualTo(304);
    assertThat(any.header("ETag")).isEqualTo(tag);
    server.get("/unsafe/text.png", "If-None-Match", "*").problem(415);
    server.get("/unsafe/none.png", "If-Match", "*").problem(404);
    server.send("POST", "/unsafe/", new byte[9], "If-Match", "*").problem(412);
  }

  @Test
  void optionsListsTheMethodsAndEachStatusHasItsTitle() throws Exception {
    LiveServer.Answer options = server.send("OPTIONS", PHOTO, NOTHING);

    assertThat(options.status()).isEqualTo(204);
    assertThat(options.header("Allow")).isEqualTo("GET, HEAD, POST, OPTIONS");
    assertThat(server.send("OPTIONS", "/metrics", NOTHING).header("Allow"))
        .isEqualTo("GET, HEAD, OPTIONS");
    assertThat(server.raw("OPTIONS *" + END + "\r\n"))
        .startsWith("HTTP/1.1 204")
        .contains("Allow: GET");
    assertThat(server.raw("/" + "a".repeat(20_000), "localhost"))
        .contains("\"URI Too Long\",\"status\":414");
    assertThat(server.raw("GET /" + END + "A: " + "a".repeat(20_000) + "\r\n\r\n"))
        .contains("\"Request Header Fields Too Large\",\"status\":431");
    assertThat(server.raw("GET / HTTP/3.7\r\n\r\n"))
        .contains("\"HTTP Version Not Supported\",\"status\":505");
  }

  @Test
  void onlyTheListedOriginsMayReadAndOnlyPictures() throws Exception {
    String allow = "Access-Control-Allow-Origin";
    String site = "https://site.example";
    assertThat(server.get(PHOTO, "Origin", site).header(allow)).isEmpty();
    server.attach("config http.cors-origins 'https://other.example," + site + "'");
    try {
      LiveServer.Answer picture = server.get(PHOTO, "Origin", site);
      assertThat(picture.header(allow)).isEqualTo(site);
      assertThat(picture.header("Access-Control-Expose-Headers")).contains("ETag");
      assertThat(server.get(PHOTO).header("Vary")).isEqualTo("Accept, Origin");
      assertThat(server.get(PHOTO, "Origin", site + ".org").header(allow)).isEmpty();
      assertThat(server.get("/unsafe/none.png", "Origin", site).header(allow)).isEqualTo(site);
      assertThat(server.get("/page.json", "Origin", site).header(allow)).isEmpty();
      LiveServer.Answer preflight =
          server.send(
              "OPTIONS",
              "/unsafe/9x9/",
              NOTHING,
              "Origin",
              site,
              "Access-Control-Request-Method",
              "POST");
      assertThat(preflight.header("Access-Control-Allow-Methods")).contains("POST");
      assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("*");
      server.attach("config http.cors-origins '*'");
      assertThat(server.get(PHOTO).header(allow)).isEqualTo("*");
      assertThat(server.get(PHOTO).header("Vary")).isEqualTo("Accept");
    } finally {
      server.attach("config http.cors-origins none");
    }
  }

  @Test
  void theAccessLogHasOneLineForEachRequestWhileItIsOn() throws Exception {
    server.get("/unsafe/unlogged.png").problem(404);
    server.attach("config http.access-log true");
    try {
      int bytes = server.get(PHOTO + "?a=1", "User-Agent", "a\"\tb").response().body().length;
      String said = server.output().until("?a=1");
      server.raw("/unsafe/%zz", "localhost");

      assertThat(said)
          .doesNotContain("unlogged")
          .containsPattern(
              "(?m)^127\\.0\\.0\\.1 - - \\[\\d\\d/\\w{3}/\\d{4}(:\\d\\d){3} \\+0000] "
                  + "\\Q\"GET %s?a=1 HTTP/1.1\" 200 %s \"-\" \"a\\x22\\x09b\"\\E \\d+$"
                      .formatted(PHOTO, bytes));
      assertThat(server.output().until("\" 400 ")).hasLineCount(1);
    } finally {
      server.attach("config http.access-log false");
    }
  }

  @Test
  void anUploadThatIsRefusedGetsItsReplyAndIsReadOnlyUpToABound() throws Exception {
    byte[] mebibyte = new byte[1 << 20];
    server.attach("config http.input-bytes 1000000");
    try {
      for (String start :
          List.of(
              "POST /unsafe/debug/" + END + "Content-Length: 33554432\r\n\r\n",
              "POST /unsafe/" + END + "Content-Length: 33554432\r\n\r\n",
              "POST /unsafe/" + END + "Transfer-Encoding: chunked\r\n\r\n2000000\r\n")) {
        try (Socket upload = server.open(start)) {
          for (int i = 0; i < 32; i++) {
            upload.getOutputStream().write(mebibyte);
          }
          assertThat(upload.getInputStream().readNBytes(12))
              .asString()
              .matches("HTTP/1.1 (400|413)");
        }
      }
      try (Socket endless =
          server.open("POST /unsafe/" + END + "Content-Length: 9000000000\r\n\r\n")) {
        assertThatThrownBy(
                () -> {
                  for (int i = 0; i < 200; i++) {
                    endless.getOutputStream().write(mebibyte);
                  }
                })
            .isInstanceOf(IOException.class);
      }
      assertThat(
              server.raw(
                  "POST /unsafe/"
                      + END
                      + "Content-Length: 9000000\r\nExpect: 100-continue\r\n\r\n"))
          .startsWith("HTTP/1.1 413");
    } finally {
      server.attach("config http.input-bytes 67108864");
    }
  }

  @Test
  void aMissingTemporaryFolderIsALogged500() throws Exception {
    var frames = ByteBuffer.wrap(new byte[20 + 8 * (4 + 4 * 300 * 300)]);
    new Random(1).nextBytes(frames.array());
    frames.putInt(0x544f592d).putInt(300).putInt(300).putInt(8).putInt(0);
    IntStream.range(0, 8).forEach(i -> frames.putInt(20 + i * (4 + 4 * 300 * 300), 100));
    Files.write(originals.resolve("noise.toy"), frames.array());
    server.attach("start " + new ToyJar(1, Flaw.NONE).save(folder.resolve("toy.jar")));
    server.get("/unsafe/9x9/filters:format(webp)/hills.jpg").type();
    Path away = Files.move(temporary, folder.resolve("away"));
    try {
      // The WebP encoder keeps the frames of a long animation in a file of its own.
      String url = "/unsafe/filters:format(webp):quality(100)/noise.toy";
      assertThat(server.get(url).problem(500))
          .contains("PROVIDER_FAILED")
          .doesNotContain(folder.toString());
      assertThat(server.output().until(url)).contains(temporary.toString());
      assertThat(server.send("POST", "/unsafe/7x7/", frames.array()).problem(500))
          .doesNotContain(folder.toString());
      assertThat(server.output().until("/unsafe/7x7/")).contains(temporary.toString());
    } finally {
      Files.move(away, temporary);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aBodyOnDiskHasNoNameThatAKillCouldLeaveBehind() throws Exception {
    server.awaitMetric("pixmount_disk_transit_bytes", 0);
    try (Socket upload = server.open("POST /unsafe/" + END + "Content-Length: 9000000\r\n\r\n")) {
      upload.getOutputStream().write(new byte[2_000_000]);
      server.awaitMetric("pixmount_disk_transit_bytes", 2_000_000);

      assertThat(temporary).isEmptyDirectory();
    }
  }

  @Test
  void theHealthCheckFailsWhileTheOriginalsAreGone() throws Exception {
    Path away = Files.move(originals, folder.resolve("unmounted"));
    try {
      assertThat(server.get("/healthcheck").problem(503))
          .contains("originals")
          .doesNotContain(folder.toString());
    } finally {
      Files.move(away, originals);
    }
    assertThat(server.get("/healthcheck").text()).isEqualTo("WORKING");
  }
}
