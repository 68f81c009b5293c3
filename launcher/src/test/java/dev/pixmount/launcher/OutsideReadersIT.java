package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Has other people's programs read what we write, where they are installed, as they are in CI. */
@Timeout(120)
class OutsideReadersIT {
  private static final int WIDTH = 90;
  private static final int HEIGHT = 50;

  @AutoClose private static Pixmount runtime;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    runtime = Pixmount.start();
    runtime.install(
        Cli.DISTRIBUTION.resolve("bundles/pixmount-webp.jar"),
        Cli.DISTRIBUTION.resolve("bundles/pixmount-heif.jar"));
  }

  private String run(String... command) throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> Files.isExecutable(Path.of(place, command[0]))),
        command[0] + " is not installed");
    return Cli.finish(new ProcessBuilder(command).directory(folder.toFile()), "").clean();
  }

  private void write(Frames frames, String name) throws IOException {
    runtime.registry().write(frames, folder.resolve(name), WriteOptions.defaults());
  }

  /** A box that moves over a transparent canvas, so that every frame needs a disposal. */
  private static List<Image> movingBox() {
    return IntStream.range(0, 4)
        .mapToObj(
            n -> {
              byte[] indexes = new byte[WIDTH * HEIGHT];
              IntStream.range(0, 400)
                  .forEach(
                      i -> indexes[(10 + i / 20) * WIDTH + 15 * n + i % 20] = (byte) (1 + i % 2));
              return Image.of(WIDTH, HEIGHT, new int[] {0, 0xffff0000, 0xff0000ff}, indexes)
                  .withDelay(Duration.ofMillis(120));
            })
        .toList();
  }

  @Test
  void pngcheckFindsNoFault() throws Exception {
    Metadata metadata =
        Metadata.none()
            .withDpi(72, 72)
            .withProfile(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData())
            .withText(Map.of("Title", "写真", "Comment", "é"));
    for (Layout layout : List.of(Layout.INDEXED, Layout.GRAY_ALPHA_16, Layout.RGB)) {
      write(Frames.of(Pictures.waves(900, 500, layout, 0).withMetadata(metadata)), "a.png");
      assertThat(run("pngcheck", "a.png")).startsWith("OK");
    }
  }

  @Test
  void gifsicleSeesTheAnimation() throws Exception {
    write(Frames.of(movingBox(), 3), "a.gif");
    assertThat(run("gifsicle", "--info", "a.gif"))
        .contains("4 images", "loop count 2", "delay 0.12s");
  }

  @Test
  void imageMagickCoalescesToTheSameFrames() throws Exception {
    run("mogrify", "-version"); // other programs are called convert, too
    List<Image> frames = movingBox();
    write(Frames.of(frames, 0), "a.gif");
    run("convert", "a.gif", "-coalesce", "-depth", "8", "a.rgba");
    Image strip =
        Image.of(WIDTH, 4 * HEIGHT, Layout.RGBA, Files.readAllBytes(folder.resolve("a.rgba")));
    for (int n = 0; n < frames.size(); n++) {
      byte[] frame =
          Arrays.copyOfRange(strip.pixels(), n * 4 * WIDTH * HEIGHT, (n + 1) * 4 * WIDTH * HEIGHT);
      assertThat(Pictures.distance(frames.get(n), Image.of(WIDTH, HEIGHT, Layout.RGBA, frame)))
          .isZero();
    }
  }

  @Test
  void djpegDecodesWithoutAWarning() throws Exception {
    Image image = Pictures.waves(WIDTH, HEIGHT, Layout.RGB, 0);
    write(Frames.of(image.withMetadata(Metadata.none().withXmp("<x/>".getBytes(UTF_8)))), "a.jpg");
    run("djpeg", "-bmp", "-outfile", "a.bmp", "a.jpg");
    Pictures.assertClose(image, Image.of(ImageIO.read(folder.resolve("a.bmp").toFile())), 4, 12);
  }

  @Test
  void webpinfoAndDwebpAgree() throws Exception {
    write(Frames.of(movingBox(), 3), "a.webp");
    assertThat(run("webpinfo", "-diag", "-summary", "a.webp"))
        .contains("Number of frames: 4", "Loop count      : 3", "No error detected");
    Image image = Pictures.waves(WIDTH, HEIGHT, Layout.RGBA, 0);
    write(Frames.of(image.withMetadata(Metadata.none().withXmp("<x/>".getBytes(UTF_8)))), "b.webp");
    assertThat(run("webpinfo", "-diag", "b.webp"))
        .contains("No error detected")
        .doesNotContain("Warning");
    run("dwebp", "-quiet", "b.webp", "-o", "b.png");
    Pictures.assertClose(image, read("b.png"), 5, 36);
  }

  @Test
  void avifdecAgrees() throws Exception {
    assumeTrue(runtime.registry().encoderFor("avif").isPresent());
    Image image = Pictures.waves(WIDTH + 1, HEIGHT + 1, Layout.RGBA, 0);
    write(Frames.of(image), "a.avif");
    run("avifdec", "a.avif", "a.png");
    Pictures.assertClose(image, read("a.png"), 5, 20);
  }

  @ParameterizedTest
  @CsvSource({"8, 420, 4", "10, 444, 2", "12, 422, 3", "10, 400, 2", "8, 400, 2"})
  void whatAvifencWritesIsRead(String depth, String sampling, int tolerance) throws Exception {
    assumeTrue(runtime.registry().encoderFor("avif").isPresent());
    Image image =
        Pictures.waves(WIDTH, HEIGHT, sampling.equals("400") ? Layout.GRAY_ALPHA : Layout.RGBA, 0);
    write(Frames.of(image), "a.png");
    run(
        "avifenc", "--depth", depth, "--yuv", sampling, "--min", "0", "--max", "4", "a.png",
        "a.avif");
    Pictures.assertClose(image, read("a.avif"), tolerance, 2 * (int) tolerance + 2);
  }

  private Image read(String name) throws IOException {
    return runtime.registry().create(Source.of(folder.resolve(name)));
  }

  @Test
  void exiftoolFindsWhatItWroteTrueOfTheConvertedPicture() throws Exception {
    write(
        Frames.of(
            Pictures.waves(WIDTH, HEIGHT, Layout.RGB, 0)
                .withMetadata(
                    Metadata.none()
                        .withProfile(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData()))),
        "a.jpg");
    write(Frames.of(Pictures.waves(8, 8, Layout.RGB, 0)), "preview.jpg");
    run(
        "exiftool",
        "-q",
        "-n",
        "-Orientation=6",
        "-XMP:Orientation=6",
        "-ExifImageWidth=90",
        "-XMP:ExifImageHeight=50",
        "-ColorSpace=65535",
        "-InteropIndex=R03",
        "-IPTC:By-line=someone",
        "-ThumbnailImage<=preview.jpg",
        "a.jpg");
    for (String name : List.of("b.jpg", "b.png")) {
      write(
          Frames.of(
              runtime
                  .registry()
                  .create(Source.of(folder.resolve("a.jpg")), ReadOptions.thumbnail(45, 45))),
          name);
      assertThat(
              run(
                      "exiftool",
                      "-a",
                      "-n",
                      "-s3",
                      "-Orientation",
                      "-ExifImageWidth",
                      "-ExifImageHeight",
                      "-ColorSpace",
                      "-InteropIndex",
                      "-By-line",
                      "-ThumbnailLength",
                      name)
                  .lines())
          .containsExactly("1", "1", "25", "45", "1", "R98", "someone");
    }
  }
}
