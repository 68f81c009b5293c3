package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The two bundles of operations, as every runtime carries them. */
@Timeout(120)
class ShippedOperationsIT {
  private static final int SKY = 0xff80a8e0;
  private static final int RED = 0xffe01020;
  private static final ReadOptions PLAIN = ReadOptions.defaults();
  private static final ReadOptions SMART =
      PLAIN.withCover(200, 200, Gravity.CENTER).withFocus(Filter.of("smart"));

  private static Pixmount runtime;
  private static ImageRegistry images;

  @BeforeAll
  static void start() throws IOException {
    runtime = Pixmount.start();
    images = runtime.registry();
  }

  @AfterAll
  static void stop() throws IOException {
    runtime.close();
  }

  @Test
  void theManualListsExactlyTheOperationsThatShip() throws IOException {
    List<String> listed =
        Files.readAllLines(Cli.DISTRIBUTION.resolve("docs/operations.md")).stream()
            .filter(line -> line.matches("\\| `\\w+\\(.*"))
            .map(line -> line.substring(3, line.indexOf('(')))
            .toList();
    assertThat(images.operations().stream().map(OperationInfo::name))
        .hasSize(17)
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void eachFrameOfAPaletteAnimationIsFiltered() throws IOException {
    ReadOptions options = PLAIN.withFilter("flip").withFilter("rgb", 0, 0, 100);
    List<Image> frames = Pictures.all(images.frames(movingSquare(), options));

    assertThat(frames).extracting(Image::delay).containsOnly(Duration.ofMillis(50));
    assertThat(frames).map(frame -> frame.argb(60, 100)).containsExactly(0xffe010ff, 0xff80a8ff);
  }

  @Test
  void smartChoosesByTheFirstFrameAndWithoutItTheGravityDoes() throws IOException {
    List<Image> frames = Pictures.all(images.frames(movingSquare(), SMART));
    assertThat(frames).map(ShippedOperationsIT::redPixels).containsExactly(1600, 0);

    runtime.uninstall("dev.pixmount.smart-crop");
    try {
      assertThat(redPixels(images.create(movingSquare(), SMART))).isZero();
    } finally {
      runtime.install(Cli.DISTRIBUTION.resolve("bundles/pixmount-smart-crop.jar"));
    }
  }

  @Test
  void smartFindsTheSubjectInEveryLayout() throws IOException {
    for (Layout layout : List.of(Layout.RGB, Layout.GRAY, Layout.RGBA, Layout.RGB_16)) {
      assertThat(images.region(Source.of(square(520).convert(layout)), SMART).x())
          .isBetween(360, 400);
    }
  }

  @Test
  void trimAndSmartKeepAHugePictureOutOfTheHeap(@TempDir Path folder) throws Exception {
    byte[] pixels = new byte[8000 * 6000];
    for (int y = 4800; y < 5100; y++) {
      Arrays.fill(pixels, y * 8000 + 1000, y * 8000 + 7000, (byte) 255);
    }
    images.write(
        Image.of(8000, 6000, Layout.GRAY, pixels),
        folder.resolve("in.png"),
        WriteOptions.defaults());
    new Cli(folder)
        .with("JAVA_OPTS", "-Xmx48m")
        .pipe(
            """
            thumbnail --size 300 --filter 'trim(128)' in.png trimmed.png
            thumbnail --size 8000x600 --cover --gravity smart in.png banner.png
            """)
        .clean();
    assertThat(images.probe(Source.of(folder.resolve("trimmed.png"))).height()).isEqualTo(15);
    Image banner = images.create(Source.of(folder.resolve("banner.png")));
    assertThat(IntStream.range(0, 600).filter(y -> banner.argb(4000, y) == -1)).hasSize(300);
  }

  @Test
  void trimIsExactOnALargePictureWhereTheResultWouldShowAnError() throws IOException {
    byte[] pixels = new byte[6000 * 100];
    for (int y = 31; y < 52; y++) {
      Arrays.fill(pixels, y * 6000 + 1001, y * 6000 + 1044, (byte) 255);
    }
    Source large = Source.of(Image.of(6000, 100, Layout.GRAY, pixels));
    for (ReadOptions size : List.of(PLAIN, ReadOptions.thumbnail(100, 100))) {
      assertThat(images.region(large, size.withFilter("trim")))
          .isEqualTo(new Region(1001, 31, 43, 21));
    }
  }

  @Test
  void aSingleCommandStartsThemOnlyIfItMayNeedThem(@TempDir Path folder) throws Exception {
    images.write(square(520), folder.resolve("in.png"), WriteOptions.defaults());
    Cli cli = new Cli(folder).with("JAVA_OPTS", "-verbose:class");
    String sign = "dev.pixmount.common.operations.Parameters ";

    assertThat(cli.run("info", "in.png").out().contains(sign)).isFalse();
    assertThat(cli.run("operations").out().contains(sign)).isTrue();
    cli.run("thumbnail", "--size", "200", "--cover", "--gravity=smart", "in.png", "out.png");
    assertThat(redPixels(Image.of(ImageIO.read(folder.resolve("out.png").toFile()))))
        .isEqualTo(1600);
  }

  private static int redPixels(Image image) {
    int count = 0;
    for (int i = 0; i < image.width() * image.height(); i++) {
      count += image.argb(i % image.width(), i / image.width()) == RED ? 1 : 0;
    }
    return count;
  }

  private static Source movingSquare() throws IOException {
    var gif = new ByteArrayOutputStream();
    images.write(
        Frames.of(List.of(square(520), square(20)), 0), "gif", gif, WriteOptions.defaults());
    return Source.of(gif.toByteArray());
  }

  /** A sky of 600 by 200 pixels, with a red square of 40. */
  private static Image square(int left) {
    byte[] indexes = new byte[600 * 200];
    for (int i = 0; i < 1600; i++) {
      indexes[(80 + i / 40) * 600 + left + i % 40] = 1;
    }
    return Image.of(600, 200, new int[] {SKY, RED}, indexes).withDelay(Duration.ofMillis(50));
  }
}
