package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.launcher.toy.ToyOperations;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts and filters of thumbor's URLs that go beyond a crop and a resize. */
@Timeout(120)
class ServerFiltersIT {
  private static final String OPERATIONS = "dev.pixmount.operations";
  private static final String SMART = "dev.pixmount.smart-crop";

  /** The letters by which the cases name colours. A dot is transparent. */
  private static final String LETTERS = "RGBYWKP.";

  private static final List<Integer> COLORS =
      List.of(0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffff00, -1, 0xff000000, 0xffffc0cb, 0);

  @TempDir static Path folder;
  private static Path originals;
  private static LiveServer server;

  @BeforeAll
  static void serve() throws Exception {
    originals = Files.createDirectories(folder.resolve("originals/old(1)")).getParent();
    Files.copy(Cli.SAMPLES.resolve("sunset.gif"), originals.resolve("sunset.gif"));
    Files.copy(Cli.SAMPLES.resolve("hills.jpg"), originals.resolve("hills.jpg"));
    IntBinaryOperator quarters = (x, y) -> COLORS.get(x / 60 + 2 * (y / 30));
    save("quarters.png", 120, 60, quarters);
    save("quarters.tif", 120, 60, quarters);
    save(
        "framed.png",
        160,
        100,
        (x, y) ->
            x < 10 || x >= 130 || y < 30 || y >= 90 ? -1 : quarters.applyAsInt(x - 10, y - 30));
    save("half.png", 120, 60, (x, y) -> x < 60 ? COLORS.get(0) : 0);
    save("mark.png", 20, 20, (x, y) -> 0xff000000);
    save("old(1)/a,b.png", 20, 20, (x, y) -> -1);
    var random = new Random(1);
    save(
        "subject.png",
        300,
        100,
        (x, y) ->
            x >= 220 && x < 280 && y >= 20 && y < 80
                ? 0xffc00000 | random.nextInt(0x400000)
                : 0xff808080);
    server = new LiveServer(new Cli(folder).withoutLibheif(), "originals");
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.close();
  }

  /** The corners are those at the top left, top right, bottom left and bottom right. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-60x0/quarters.png; 60x30; GRYB",
        "x-/quarters.png; 120x60; BYRG",
        "trim/framed.png; 120x60; RGBY",
        "trim:bottom-right:20/0x0:60x100/-0x30/framed.png; 25x30; RRBB",
        "trim:top-left:600/framed.png; 160x100; WWWW",
        "60x0/filters:trim()/framed.png; 60x30; RGBY",
        "adaptive-fit-in/30x60/quarters.png; 60x30; RGBY",
        "full-fit-in/90x90/quarters.png; 180x90; RGBY",
        "200x1/top/quarters.png; 200x1; RGRG",
        "40x80/filters:stretch()/quarters.png; 40x80; RGBY",
        "20x60/left/filters:focal(90x0:110x20)/quarters.png; 20x60; GGYY",
        "fit-in/240x240/filters:upscale()/quarters.png; 240x120; RGBY",
        "fit-in/60x60/filters:fill(pink)/quarters.png; 60x60; PPPP",
        "fit-in/60x60/filters:fill(transparent):format(png)/quarters.tif; 60x60; ....",
        "fit-in/60x60/filters:fill(transparent)/quarters.tif; 60x60; ....",
        "filters:fill(blue)/half.png; 120x60; R.R.",
        "filters:fill(blue,true)/half.png; 120x60; RBRB",
        "filters:background_color(blue):round_corner(20,0,0,0,1)/half.png; 120x60; ....",
        "filters:round_corner(20%7C25,0,0,0,1):background_color(blue)/half.png; 120x60; BBBB",
        "filters:rotate(90):proportion(0.5)/quarters.png; 30x60; GYRB",
        "filters:watermark(mark.png,-0,0,0):rotate(90)/quarters.png; 60x120; KYRB",
        "filters:rotate(90):watermark(mark.png,-0,0,0)/quarters.png; 60x120; GKRB",
        "-0x0/filters:watermark(mark.png,0,0,0):watermark(old(1)/a,b.png,-0,-0,0)/quarters.png; 120x60; KRYW"
      })
  void eachPartShowsInTheSizeAndTheCorners(String url, String size, String corners)
      throws Exception {
    LiveServer.Answer answer = get(url);

    assertThat(answer.size()).isEqualTo(size);
    assertThat(corners(answer.picture())).isEqualTo(corners);
    assertThat(get("meta/" + url).text())
        .contains("\"target\":{\"width\":" + size.replace("x", ",\"height\":") + "}");
  }

  @Test
  void maxBytesLowersTheQualityByThumborsSteps() throws Exception {
    String url = "300x0/filters:%s/hills.jpg";
    byte[] usual = body("300x0/hills.jpg");
    byte[] third = body(url.formatted("quality(45)"));

    assertThat(body(url.formatted("max_bytes(" + third.length + ")"))).isEqualTo(third);
    assertThat(body(url.formatted("max_bytes(" + usual.length + ")"))).isEqualTo(usual);
    assertThat(body(url.formatted("max_bytes(1)"))).isEqualTo(usual);
    assertThat(body("filters:max_bytes(1)/half.png")).isEqualTo(body("half.png"));
    int whole = body("filters:format(webp)/sunset.gif").length;
    byte[] smaller = body("filters:format(webp):max_bytes(" + (whole - 1) + ")/sunset.gif");
    assertThat(smaller.length).isLessThan(whole);
    assertThat(server.send("POST", "/unsafe/meta", smaller).text()).contains("\"frameCount\":6");
  }

  @Test
  void anAnimationKeepsItsFramesUnlessOnlyItsCoverIsAskedFor() throws Exception {
    byte[] filled = body("fit-in/-40x40/filters:fill(red):watermark(mark.png,0,0,0)/sunset.gif");

    assertThat(server.send("POST", "/unsafe/meta", filled).text())
        .contains("\"width\":40,\"height\":40,\"frameCount\":6");
    assertThat(get("filters:cover()/sunset.gif").type()).isEqualTo("image/gif");
    assertThat(server.send("POST", "/unsafe/meta", body("filters:cover()/sunset.gif")).text())
        .contains("\"frameCount\":1");
  }

  @Test
  void autojpgAndMaxAgeShowInTheHeaders() throws Exception {
    assertThat(get("filters:autojpg()/quarters.png").type()).isEqualTo("image/jpeg");
    assertThat(get("filters:autojpg(false)/quarters.png").type()).isEqualTo("image/png");
    assertThat(get("0x0:50x50/filters:autojpg()/half.png").type()).isEqualTo("image/jpeg");
    assertThat(get("filters:autojpg()/half.png").type()).isEqualTo("image/png");
    assertThat(get("filters:autojpg():background_color(red)/half.png").type())
        .isEqualTo("image/jpeg");
    assertThat(get("filters:autojpg():round_corner(9,0,0,0,1)/quarters.png").type())
        .isEqualTo("image/png");
    assertThat(get("filters:max_age(60)/half.png").header("Cache-Control"))
        .isEqualTo("public, max-age=60");
  }

  @Test
  void anUnknownFilterOrABadArgumentIsRefusedBeforeTheOriginalIsLookedFor() throws Exception {
    assertThat(get("filters:noise(9)/none.png").problem(400))
        .contains("'noise'", "blur", "max_bytes", "http.ignored-filters");
    assertThat(get("filters:blur(much)/none.png").problem(400)).contains("radius", "'much'");
    assertThat(get("filters:fill(mauvish)/none.png").problem(400)).contains("'mauvish'");
    assertThat(get("filters:rotate(45)/none.png").problem(400)).contains("45", "90");
  }

  @Test
  void anOperationIsAFilterAsSoonAsItIsInstalled() throws Exception {
    String url = "filters:redden(255)/quarters.png";
    assertThat(get(url).problem(400)).contains("'redden'");

    ToyJar.ofOperations(1, ToyOperations.Fault.NONE).save(folder.resolve("toy.jar"));
    server.attach("install toy.jar\nstart toy.operations");

    assertThat(get(url).picture().getRGB(119, 0)).isEqualTo(0xffffff00);
    assertThat(get("filters:redden(256)/quarters.png").problem(400)).contains("0..255");
    assertThat(get("filters:noise()/quarters.png").problem(400)).contains("redden");
  }

  @Test
  void aSettingListsFiltersToSkip() throws Exception {
    String tag = get("filters:blur(9)/quarters.png").header("ETag");
    server.attach("config http.ignored-filters 'noise, Blur'");
    try {
      assertThat(body("filters:noise(9):blur(9)/quarters.png")).isEqualTo(body("quarters.png"));
      assertThat(revalidate("filters:blur(9)/quarters.png", tag)).isEqualTo(200);
      assertThat(get("filters:curve()/quarters.png").problem(400)).contains("'curve'");
    } finally {
      server.attach("config http.ignored-filters none");
    }
  }

  @Test
  void noFilterMakesAPictureOverTheLimit() throws Exception {
    for (String url :
        List.of(
            "fit-in/9000x9000/filters:fill(red)/half.png",
            "fit-in/9000x9000/filters:upscale()/half.png",
            "fit-in/9000x9000/filters:fill(red):proportion(0.01)/half.png",
            "full-fit-in/9000x1/half.png",
            "filters:stretch(70000,1)/half.png",
            "fit-in/99999999999x9/filters:fill(red)/half.png")) {
      assertThat(get(url).problem(400)).as(url).contains("limit");
    }
    assertThat(get("700x700/filters:watermark(mark.png,0,0,0,1000)/half.png").problem(413))
        .contains("OVER_LIMIT");
  }

  @Test
  void aWatermarkIsAnOriginalLikeAnyOther() throws Exception {
    Path secret = Files.copy(originals.resolve("mark.png"), folder.resolve("secret.png"));
    Files.createSymbolicLink(originals.resolve("out.png"), secret);
    String url = "filters:watermark(%s,0,0,0)/half.png";

    for (String path :
        List.of(
            "..%2Fsecret.png", "'..%2Fsecret.png'", "%252e%252e/secret.png", secret.toString())) {
      assertThat(get(url.formatted(path)).problem(400)).as(path).contains("relative");
    }
    assertThat(get(url.formatted("out.png")).problem(404)).contains("out.png");
    assertThat(
            get("filters:"
                    + "watermark(%s,0,0,0):".repeat(5).formatted(1, 2, 3, 4, 5)
                    + "blur(1)/half.png")
                .problem(400))
        .contains("at most 4");
    byte[] posted = Files.readAllBytes(originals.resolve("quarters.png"));
    assertThat(
            corners(
                server
                    .send("POST", "/unsafe/filters:watermark(old(1)/a,b.png,0,0,0)", posted)
                    .picture()))
        .isEqualTo("WGBY");
  }

  @Test
  void aTagChangesWithTheWatermarkAndWithTheJarsThatAreUsed() throws Exception {
    Path mark = Files.copy(originals.resolve("sunset.gif"), originals.resolve("changing.gif"));
    String url = "filters:watermark(changing.gif,0,0,0)/half.png";
    String plain = get("half.png").header("ETag");
    String tag = get(url).header("ETag");
    assertThat(revalidate(url, tag)).isEqualTo(304);

    Files.write(mark, new byte[1], StandardOpenOption.APPEND);
    assertThat(revalidate(url, tag)).isEqualTo(200);
    for (String name : List.of("operations", "gif")) {
      tag = get(url).header("ETag");
      Files.write(folder.resolve("new.jar"), GifJar.version("pixmount-" + name + ".jar", "9.0.0"));
      server.attach("update dev.pixmount." + name + " new.jar");
      assertThat(revalidate(url, tag)).as(name).isEqualTo(200);
    }
    assertThat(revalidate("half.png", plain)).isEqualTo(304);
  }

  @Test
  void smartFindsTheSubjectOrElseLeavesItToTheAlignment() throws Exception {
    String url = "50x50/left/smart/subject.png";
    LiveServer.Answer smart = get(url);
    String left = get("meta/" + url).text().replaceFirst(".*\"left\":(\\d+).*", "$1");

    assertThat(smart.picture().getRGB(30, 25) >> 16 & 0xff).isGreaterThan(0xc0);
    assertThat(Integer.parseInt(left)).isBetween(180, 200);
    server.attach("stop " + SMART);
    try {
      assertThat(body(url)).isEqualTo(body("50x50/left/subject.png"));
      assertThat(revalidate(url, smart.header("ETag"))).isEqualTo(200);
    } finally {
      server.attach("start " + SMART);
    }
  }

  @Test
  void operationsAreCountedAndPlainUrlsDoWithoutThem() throws Exception {
    String metric =
        "pixmount_operation_calls_total{operation=\"equalize\",provider=\"" + OPERATIONS;
    double calls = server.metric(metric);
    body("filters:equalize()/half.png");
    assertThat(server.metric(metric)).isEqualTo(calls + 1);

    server.attach("stop " + OPERATIONS);
    try {
      assertThat(
              corners(
                  get("fit-in/240x240/filters:upscale():background_color(pink)/half.png")
                      .picture()))
          .isEqualTo("RPRP");
      assertThat(get("-9x9/half.png").problem(400)).contains("'flip'");
    } finally {
      server.attach("start " + OPERATIONS);
    }
  }

  private static LiveServer.Answer get(String url) throws Exception {
    return server.get("/unsafe/" + url);
  }

  private static byte[] body(String url) throws Exception {
    LiveServer.Answer answer = get(url);
    assertThat(answer.type()).startsWith("image/");
    return answer.response().body();
  }

  private static int revalidate(String url, String tag) throws Exception {
    assertThat(tag).isNotEmpty();
    return server.get("/unsafe/" + url, "If-None-Match", tag).status();
  }

  /** A letter for each corner's exact colour, or else its digits. */
  private static String corners(BufferedImage picture) {
    var letters = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      int argb =
          picture.getRGB(i % 2 * (picture.getWidth() - 1), i / 2 * (picture.getHeight() - 1));
      int known = COLORS.indexOf(argb >>> 24 == 0 ? 0 : argb);
      letters.append(known < 0 ? "(%08x)".formatted(argb) : LETTERS.charAt(known));
    }
    return letters.toString();
  }

  private static void save(String name, int width, int height, IntBinaryOperator argb)
      throws IOException {
    boolean opaque = argb.applyAsInt(width - 1, 0) >>> 24 == 0xff;
    var picture =
        new BufferedImage(
            width, height, opaque ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < width * height; i++) {
      picture.setRGB(i % width, i / width, argb.applyAsInt(i % width, i / width));
    }
    ImageIO.write(picture, name.substring(name.length() - 3), originals.resolve(name).toFile());
  }
}
