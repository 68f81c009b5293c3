package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.squareup.pollexor.Thumbor;
import com.squareup.pollexor.ThumborUrlBuilder;
import dev.pixmount.common.files.FileTree;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The server's URLs and answers, without a key and with a folder of originals. */
@Timeout(120)
class ServerIT {
  private static final String BROWSER = "image/avif,image/webp,image/*,*/*;q=0.8";

  @TempDir static Path folder;
  private static Path originals;
  private static LiveServer server;
  private static Thumbor thumbor;

  @BeforeAll
  static void serve() throws Exception {
    originals = folder.resolve("originals");
    FileTree.copy(Cli.SAMPLES, originals);
    var flag = new BufferedImage(300, 100, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = flag.createGraphics();
    for (int i = 0; i < 3; i++) {
      pen.setColor(new Color(0xff0000 >> 8 * i));
      pen.fillRect(100 * i, 0, 100, 100);
    }
    ImageIO.write(flag, "png", originals.resolve("flag.png").toFile());
    ImageIO.write(
        flag,
        "tiff",
        Files.createDirectory(originals.resolve("my scans")).resolve("50% + more.tif").toFile());
    ImageIO.write(
        new BufferedImage(8, 8, BufferedImage.TYPE_INT_ARGB),
        "tiff",
        originals.resolve("clear.tif").toFile());
    server = new LiveServer(new Cli(folder), "originals");
    thumbor = Thumbor.create(server.url());
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.close();
  }

  @Test
  void pollexorsUrlsGiveThumborsSizes() throws Exception {
    assertThat(get(hills()).size()).isEqualTo("1200x800");
    assertThat(get(hills().resize(200, 200).smart()).size()).isEqualTo("200x200");
    assertThat(get(hills().resize(0, 100)).size()).isEqualTo("150x100");
    assertThat(get(hills().resize(200, 200).fitIn()).size()).isEqualTo("200x133");
    assertThat(get(hills().resize(1500, 0)).size()).isEqualTo("1500x1000");
    assertThat(get(hills().resize(1500, 0).filter(ThumborUrlBuilder.noUpscale())).size())
        .isEqualTo("1200x800");
    assertThat(get(hills().resize(ThumborUrlBuilder.ORIGINAL_SIZE, 50)).size())
        .isEqualTo("1200x50");
    assertThat(get(hills().crop(10, 20, 60, 120)).size()).isEqualTo("100x50");
    assertThat(server.get(hills().resize(30, 10).toMeta()).text())
        .isEqualTo(
            "{'thumbor':{'source':{'url':'hills.jpg','width':1200,'height':800,'frameCount':1},'operations':[{'type':'crop','left':0,'top':200,'right':1200,'bottom':600},{'type':'resize','width':30,'height':10}],'target':{'width':30,'height':10}}}"
                .replace('\'', '"'));
    assertThat(
            get(hills().resize(9, 9).flipVertically().filter(ThumborUrlBuilder.grayscale())).size())
        .isEqualTo("9x9");
    assertThat(get(hills().filter(ThumborUrlBuilder.noise(9))).problem(400)).contains("noise");
    assertThat(server.get("/unsafe/9x9/fit-in/hills.jpg").problem(400)).contains("fit-in");
  }

  @Test
  void alignmentAndFiltersShowInThePixels() throws Exception {
    assertThat(colorOf("20x20/left/flag.png")).isEqualTo(0xff0000);
    assertThat(colorOf("20x20/flag.png")).isEqualTo(0x00ff00);
    assertThat(colorOf("20x20/right/top/flag.png")).isEqualTo(0x0000ff);
    assertThat(colorOf("0x0:200x100/20x20/right/flag.png")).isEqualTo(0x00ff00);
    assertThat(colorOf("filters:background_color(ffcc00):format(png)/clear.tif"))
        .isEqualTo(0xffcc00);
    assertThat(get(hills().filter(ThumborUrlBuilder.quality(10))).response().body().length)
        .isLessThan(
            get(hills().filter(ThumborUrlBuilder.quality(95))).response().body().length / 2);
    assertThat(get(hills().filter(ThumborUrlBuilder.stripicc(), "strip_exif()")).text())
        .doesNotContain("Exif", "ICC_PROFILE");
  }

  @Test
  void acceptPicksTheFormatUnlessTheUrlDoes() throws Exception {
    assertThat(server.get("/unsafe/9x9/hills.jpg", "Accept", BROWSER).type())
        .isEqualTo("image/webp");
    assertThat(server.get("/unsafe/9x9/hills.jpg", "Accept", "image/webp;q=0, */*").type())
        .isEqualTo("image/jpeg");
    assertThat(server.get("/unsafe/9x9/sunset.gif").type()).isEqualTo("image/gif");
    assertThat(server.get("/unsafe/my%20scans%2F50%25%20+%20more.tif").type())
        .isEqualTo("image/jpeg");
    assertThat(server.get("/unsafe/clear.tif").type()).isEqualTo("image/png");
    assertThat(server.get("/unsafe/clear.tif").header("Vary")).isEqualTo("Accept");
    LiveServer.Answer chosen =
        server.get("/unsafe/9x9/filters:format(png)/hills.jpg", "Accept", BROWSER);
    assertThat(chosen.type()).isEqualTo("image/png");
    assertThat(chosen.header("Vary")).isEmpty();
    assertThat(server.get("/unsafe/filters:format(xcf)/hills.jpg").problem(400)).contains("xcf");
  }

  @Test
  void aPostedPictureIsKnownByItsContent() throws Exception {
    byte[] gif = Files.readAllBytes(originals.resolve("sunset.gif"));

    LiveServer.Answer answer =
        server.send("POST", "/unsafe/30x0/", gif, "Content-Type", "image/jpeg");

    assertThat(answer.size()).isEqualTo("30x20");
    assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
    assertThat(server.send("POST", "/unsafe/meta", gif).text()).contains("\"frameCount\":6");
    assertThat(server.send("POST", "/unsafe/9x9/hills.jpg", new byte[0]).problem(400))
        .contains("no PATH");
  }

  @Test
  void eachKindOfFailureHasItsStatusAndNoLocalPath() throws Exception {
    byte[] png = Files.readAllBytes(originals.resolve("badge.png"));
    byte[] damaged = png.clone();
    damaged[20] ^= 1;
    Files.write(originals.resolve("cut.png"), Arrays.copyOf(png, png.length / 2));

    assertThat(server.send("POST", "/unsafe/", "<html>".getBytes(UTF_8)).problem(415))
        .contains("UNKNOWN_FORMAT", "HTML");
    assertThat(server.send("POST", "/unsafe/", damaged).problem(422)).contains("MALFORMED");
    assertThat(server.get("/unsafe/cut.png").problem(422))
        .contains("TRUNCATED")
        .doesNotContain(folder.toString());
    assertThat(server.get("/unsafe/no%22ne.png").problem(404))
        .contains("no\\\"ne.png")
        .doesNotContain(folder.toString());
    assertThat(server.get("/unsafe/9000x9000/hills.jpg").problem(400))
        .contains("http.output-pixels");
    assertThat(server.get("/unsafe/0x9000/hills.jpg").problem(400)).contains("http.output-pixels");
    assertThat(server.get("/unsafe/99999999999999999999x1/hills.jpg").problem(400))
        .contains("limit");
    assertThat(server.send("DELETE", "/unsafe/hills.jpg", new byte[0]).header("Allow"))
        .isEqualTo("GET, HEAD, POST, OPTIONS");
    assertThat(get(Thumbor.create(server.url(), "key").buildImage("hills.jpg")).problem(403))
        .contains("no key");
    assertThat(server.raw("/unsafe/%zz", "localhost"))
        .startsWith("HTTP/1.1 400")
        .contains("application/problem+json");
  }

  @Test
  void noRequestLeavesTheFolder() throws Exception {
    Path secret = Files.copy(originals.resolve("badge.png"), folder.resolve("secret.png"));
    Files.copy(secret, originals.resolve(".hidden.png"));
    Files.createSymbolicLink(originals.resolve("out.png"), secret);
    Files.createSymbolicLink(originals.resolve("up"), folder);
    Files.createSymbolicLink(originals.resolve("in.png"), Path.of("badge.png"));

    for (String path :
        List.of(
            "../secret.png",
            "%2e%2e/secret.png",
            "..%2fsecret.png",
            "%252e%252e%252fsecret.png",
            "..%5csecret.png",
            "..;/secret.png",
            "%c0%ae%c0%ae/secret.png",
            secret.toString(),
            secret.toString().replace("/", "%2F"),
            "file:" + secret,
            "out.png",
            "up/secret.png",
            ".hidden.png",
            "badge.png%00",
            "my%20scans")) {
      assertThat(server.raw("/unsafe/9x9/" + path, "localhost"))
          .as(path)
          .matches("(?s)HTTP/1.1 40[04].*problem\\+json.*");
      assertThat(server.raw("/original/" + path, "localhost"))
          .as(path)
          .matches("(?s)HTTP/1.1 40[04].*problem\\+json.*");
    }
    Files.writeString(originals.resolve("notes.txt"), "not for the page");
    assertThat(server.get("/original/notes.txt").problem(415)).doesNotContain("for the page");
    assertThat(server.get("/original/my%20scans/50%25%20+%20more.tif").response().body())
        .isEqualTo(Files.readAllBytes(originals.resolve("my scans/50% + more.tif")));
    assertThat(server.get("/original/in.png", "X-Forwarded-For", "192.0.2.1").problem(403))
        .contains("behind a proxy");
    assertThat(server.get("/unsafe/9x9/in.png").size()).isEqualTo("9x9");
    assertThat(server.get("/page.json").text())
        .contains("badge.png")
        .doesNotContain("secret", "hidden");
  }

  @Test
  void aNameNeedsNoMoreEncodingThanBrowsersGiveIt() throws Exception {
    Files.copy(originals.resolve("badge.png"), originals.resolve("a[1]^2.png"));
    assertThat(server.raw("/unsafe/9x9/a[1]^2.png", "localhost")).startsWith("HTTP/1.1 200");
  }

  @Test
  void onlyLoopbackNamesAreAnswered() throws Exception {
    for (String host : List.of("localhost:1", "127.0.0.1", "[::1]:80", "app.localhost")) {
      assertThat(server.raw("/healthcheck", host))
          .as(host)
          .startsWith("HTTP/1.1 200")
          .endsWith("WORKING");
    }
    for (String host :
        List.of(
            "example.org",
            "a.".repeat(3500) + "x",
            "localhost.example.org",
            "127.0.0.1.example.org")) {
      assertThat(server.raw("/formats", host)).as(host).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void aCachedPictureIsConfirmedWithoutACallUntilItsOriginalOrCodecChanges() throws Exception {
    Path original = Files.copy(originals.resolve("sunset.gif"), originals.resolve("cached.gif"));
    String url = "/unsafe/9x9/cached.gif";
    LiveServer.Answer first = server.get(url);
    String tag = first.header("ETag");
    double calls = server.metric("pixmount_provider_calls_total");

    LiveServer.Answer again = server.get(url, "If-None-Match", "\"other\", W/" + tag);

    assertThat(again.status()).isEqualTo(304);
    assertThat(server.metric("pixmount_provider_calls_total")).isEqualTo(calls).isPositive();
    LiveServer.Answer head = server.send("HEAD", url, new byte[0]);
    for (String header : List.of("ETag", "Cache-Control", "Vary", "X-Content-Type-Options")) {
      assertThat(again.header(header))
          .isNotEmpty()
          .isEqualTo(first.header(header))
          .isEqualTo(head.header(header));
    }
    assertThat(again.header("Content-Length")).isEmpty();
    assertThat(head.header("Content-Length")).isEqualTo(first.header("Content-Length"));
    assertThat(server.get(url, "If-None-Match", tag, "Accept", BROWSER).status()).isEqualTo(200);
    Files.write(folder.resolve("gif.jar"), GifJar.version("2.0.0"));
    server.attach("update dev.pixmount.gif gif.jar");
    String newer = server.get(url, "If-None-Match", tag).header("ETag");
    assertThat(newer).isNotEqualTo(tag);
    Files.write(original, new byte[1], StandardOpenOption.APPEND);
    assertThat(server.get(url, "If-None-Match", newer).status()).isEqualTo(200);
  }

  @Test
  void formatsAndMetricsFollowTheBundles() throws Exception {
    server.attach("stop dev.pixmount.webp");
    try {
      assertThat(server.get("/formats").text())
          .startsWith("[{")
          .contains("\"name\":\"png\"")
          .doesNotContain("webp");
      assertThat(server.get("/unsafe/9x9/hills.jpg", "Accept", BROWSER).type())
          .isEqualTo("image/jpeg");
    } finally {
      server.attach("start dev.pixmount.webp");
    }
    assertThat(server.metric("pixmount_swaps_total{change=\"left\"}")).isPositive();
    assertThat(server.get("/metrics").text())
        .contains(
            "pixmount_requests_total{route=\"picture\",status=\"200\"}",
            "pixmount_request_duration_seconds_bucket",
            "pixmount_queue_length 0",
            "pixmount_memory_heap_used_bytes");
  }

  @Test
  void whileTheRegistryIsAwayTheServerSaysSo() throws Exception {
    byte[] gif = Files.readAllBytes(originals.resolve("sunset.gif"));
    try (Socket upload =
        server.open(
            "POST /unsafe/9x9/ HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nConnection: close\r\nContent-Length: "
                + gif.length
                + "\r\n\r\n")) {
      assertThat(upload.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 100");
      server.attach("stop dev.pixmount.registry");
      try {
        assertThat(server.get("/healthcheck").problem(503)).contains("registry");
      } finally {
        server.attach("start dev.pixmount.registry");
      }
      upload.getOutputStream().write(gif);
      assertThat(upload.getInputStream().readAllBytes()).asString().contains("HTTP/1.1 503");
    }
    assertThat(server.get("/unsafe/9x9/hills.jpg").size()).isEqualTo("9x9");
  }

  private static ThumborUrlBuilder hills() {
    return thumbor.buildImage("hills.jpg");
  }

  private static LiveServer.Answer get(ThumborUrlBuilder url) throws Exception {
    return server.get(url.toUrl());
  }

  private static int colorOf(String url) throws Exception {
    BufferedImage picture = server.get("/unsafe/" + url).picture();
    return picture.getRGB(picture.getWidth() / 2, picture.getHeight() / 2) & 0xffffff;
  }
}
