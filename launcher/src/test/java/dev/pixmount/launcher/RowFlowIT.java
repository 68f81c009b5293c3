package dev.pixmount.launcher;

import static dev.pixmount.launcher.RowCodecs.GIVEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.files.FileTree;
import dev.pixmount.testkit.Pictures;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A copy whose rows flow from creator to encoder, held against a read and then a write. */
@Timeout(180)
class RowFlowIT {
  private static final ReadOptions PLAIN = ReadOptions.defaults();
  private static final WriteOptions KEEP = WriteOptions.defaults();
  private static final Metadata LINEAR =
      Metadata.none()
          .withProfile(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData())
          .withText(Map.of("Comment", "large"));
  private static final Image PHOTO = tiled(1800, 1700, Layout.RGB);
  private static final IntConsumer CRASH =
      strip -> {
        if (strip == 30) {
          throw new IllegalStateException("the spy broke");
        }
      };

  private static Pixmount pixmount;
  private static ImageRegistry registry;
  @TempDir static Path shared;
  @TempDir Path folder;
  private RowCodecs codecs;

  @BeforeAll
  static void start() throws IOException {
    pixmount = Pixmount.start();
    pixmount.install(Cli.DISTRIBUTION.resolve("bundles/pixmount-imageio.jar"));
    registry = pixmount.registry();
  }

  @AfterAll
  static void stop() throws IOException {
    pixmount.close();
  }

  @BeforeEach
  void publishASpy() throws Exception {
    codecs = new RowCodecs(registry);
    codecs.spy(0, strip -> {});
  }

  @AfterEach
  void withdrawTheCodecs() {
    codecs.close();
  }

  /** It repeats a small picture, which is quick to make and to compress. */
  private static Image tiled(int width, int height, Layout layout) {
    byte[] tile = Pictures.waves(width, 7, layout, 0).pixels();
    byte[] pixels = new byte[width * height * layout.pixelBytes()];
    for (int at = 0; at < pixels.length; at += tile.length) {
      System.arraycopy(tile, 0, pixels, at, Math.min(tile.length, pixels.length - at));
    }
    return Image.of(width, height, layout, pixels);
  }

  private static byte[] encode(Image image, String key) throws IOException {
    var out = new ByteArrayOutputStream();
    registry.write(image, key, out, KEEP);
    return out.toByteArray();
  }

  /** Returns the warnings. */
  private List<String> assertSameAsWhole(Source source, ReadOptions read, String key, String way)
      throws IOException {
    Image image = registry.create(source, read);
    var whole = new ByteArrayOutputStream();
    List<String> warnings = new ArrayList<>(image.warnings());
    try (Frames frames = registry.frames(source, read)) {
      warnings.addAll(registry.write(frames, key, whole, KEEP));
    }
    codecs.ways.clear();
    var copied = new ByteArrayOutputStream();
    assertThat(registry.copy(source, read, key, copied, KEEP)).isEqualTo(warnings);
    assertThat(Arrays.mismatch(copied.toByteArray(), whole.toByteArray())).isNegative();
    assertThat(codecs.ways).containsExactly(way);
    return warnings;
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png", "tiff", "bmp"})
  void eachFormatFlowsWithACropAndWithItsProfileKeptOrConverted(String key) throws IOException {
    Source file = Source.of(encode(PHOTO.withMetadata(LINEAR), key));
    assertSameAsWhole(file, PLAIN.withKeepProfile(true), "spy", "rows");
    assertSameAsWhole(file, PLAIN.withCrop(new Region(13, 21, 1751, 1650)), "spy", "rows");
  }

  @Test
  void whatTheFormatCannotHoldIsTakenOutWithTheSameWarnings() throws IOException {
    codecs.plainSpy();
    codecs.creator(0, tiled(1100, 1000, Layout.RGBA_16).withMetadata(LINEAR), image -> image);
    assertThat(assertSameAsWhole(GIVEN, PLAIN.withKeepProfile(true), "plain", "rows")).hasSize(4);
    assertSameAsWhole(GIVEN, PLAIN.withBackground(0x336699), "spy", "rows");
  }

  @Test
  void whatFollowsAJpegIsReportedThoughNoProbeSeesIt() throws IOException {
    var file = new ByteArrayOutputStream();
    file.writeBytes(encode(PHOTO, "jpeg"));
    file.writeBytes(Pictures.noise(9, 9, Layout.RGB, 0).pixels());
    assertThat(assertSameAsWhole(Source.of(file.toByteArray()), PLAIN, "spy", "rows")).hasSize(1);
  }

  @Test
  void aPaletteFlowsUnlessALaterRowIsPastItsEnd() throws IOException {
    byte[] indexes = new byte[3001 * 2800];
    Arrays.fill(indexes, 999, 5_000_000, (byte) 1);
    codecs.creator(0, Image.of(3001, 2800, new int[] {0xff102030, -1}, indexes), image -> image);
    assertSameAsWhole(GIVEN, PLAIN, "spy", "rows");
    indexes[8_000_000] = 9;
    assertSameAsWhole(GIVEN, PLAIN, "spy", "whole");
  }

  @Test
  void turnedResizedFilteredAndSmallPicturesGoWhole() throws IOException {
    codecs.creator(0, PHOTO, image -> image);
    assertSameAsWhole(GIVEN, PLAIN.withFit(1799, 1799), "spy", "whole");
    assertSameAsWhole(GIVEN, PLAIN.withFilter("rotate", 180), "spy", "whole");
    assertSameAsWhole(GIVEN, PLAIN.withCrop(new Region(0, 0, 1600, 1700)), "spy", "whole");
    codecs.creator(1, PHOTO.withMetadata(Metadata.none().withOrientation(3)), image -> image);
    assertSameAsWhole(GIVEN, PLAIN, "spy", "whole");
  }

  @Test
  void metadataThatComesOnlyAfterTheRowsStillCounts() throws IOException {
    codecs.creator(0, PHOTO, image -> image.withMetadata(LINEAR));
    assertSameAsWhole(GIVEN, PLAIN, "spy", "rows");
  }

  @Test
  void aCreatorThatUsesItsFinishedImageGetsTheRealOne() throws IOException {
    List<UnaryOperator<Image>> habits =
        List.of(
            image -> image.convert(Layout.GRAY),
            image -> {
              image.pixels()[0]++;
              return image;
            },
            image -> image.withDelay(Duration.ofMillis(image.argb(1799, 1699) & 1)));
    for (int i = 0; i < habits.size(); i++) {
      codecs.creator(i, PHOTO, habits.get(i));
      assertThat(assertSameAsWhole(GIVEN, PLAIN, "spy", "whole")).isEmpty();
    }
  }

  @Test
  void aCutFileWritesNothingUnlessTheReadIsLenient() throws IOException {
    byte[] png = encode(PHOTO, "png");
    Source cut = Source.of(Arrays.copyOf(png, png.length * 3 / 4));
    var out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> registry.copy(cut, PLAIN, "spy", out, KEEP))
        .isInstanceOfSatisfying(
            ImageException.class,
            e -> assertThat(e.kind()).isEqualTo(ImageException.Kind.TRUNCATED));
    assertThat(out.size()).isZero();
    assertThat(registry.encoderFor("spy").orElseThrow().failures()).isZero();
    assertThat(assertSameAsWhole(cut, PLAIN.withLenient(true), "spy", "rows"))
        .anyMatch(warning -> warning.contains("truncated"));
  }

  @Test
  void anEncoderThatCrashesHalfwayPassesEvenAStreamOn() throws IOException {
    codecs.spy(1, CRASH);
    byte[] png = encode(PHOTO, "png");
    var out = new ByteArrayOutputStream();
    assertThat(registry.copy(Source.of(new ByteArrayInputStream(png)), PLAIN, "spy", out, KEEP))
        .singleElement()
        .asString()
        .contains("passed the picture on", "the spy broke");
    assertThat(Arrays.mismatch(out.toByteArray(), png)).isNegative();
  }

  @Test
  void theLastEncodersCrashIsItsOwnAndLeavesNoFile() throws Exception {
    codecs.close();
    codecs = new RowCodecs(registry);
    codecs.spy(0, CRASH);
    codecs.creator(0, PHOTO, image -> image);
    assertThatThrownBy(() -> registry.copy(GIVEN, PLAIN, folder.resolve("a.spy"), KEEP))
        .hasMessageContainingAll("crashed", "the spy broke");
    assertThat(folder).isEmptyDirectory();
    assertThat(registry.formats().stream().filter(each -> each.name().matches("spy|given")))
        .extracting(each -> each.name() + " " + each.calls() + " " + each.failures())
        .containsExactlyInAnyOrder("given 1 0", "spy 1 1");
  }

  @Test
  void anInterruptEndsTheCopyAndLeavesNoFile() {
    codecs.spy(1, strip -> Thread.currentThread().interrupt());
    codecs.creator(0, PHOTO, image -> image);
    assertThatThrownBy(() -> registry.copy(GIVEN, PLAIN, folder.resolve("a.spy"), KEEP))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCopyWithinOneProviderCountsOnce() throws IOException {
    Source png = Source.of(encode(PHOTO, "png"));
    Format before = registry.encoderFor("png").orElseThrow();
    registry.copy(png, PLAIN, folder.resolve("a.png"), KEEP);
    assertThat(registry.encoderFor("png").orElseThrow().calls()).isEqualTo(before.calls() + 1);
  }

  @Test
  void aCopyHoldsLessOfTheBudgetThanItsPictureAndGivesThatBack() throws IOException {
    List<Long> held = new ArrayList<>();
    codecs.spy(1, strip -> held.add(codecs.reserved()));
    codecs.creator(0, PHOTO, image -> image);
    registry.copy(GIVEN, PLAIN, folder.resolve("a.spy"), KEEP);
    assertThat(held).isNotEmpty().allMatch(bytes -> bytes > 0 && bytes < PHOTO.pixels().length / 2);
    assertThat(codecs.reserved()).isZero();
  }

  /** The picture has 90 MB of pixels. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-Dpixmount.turbo.library=none -XX:ActiveProcessorCount=16",
        "-Dpixmount.isolate=jpeg,png"
      })
  void convertNeedsNoRoomForThePicture(String flags) throws Exception {
    Path large = large();
    Cli.Result result =
        new Cli(folder)
            .with("JAVA_OPTS", "-Xmx64m -XX:+ExitOnOutOfMemoryError " + flags)
            .run("convert", large.toString(), "large.png");
    assertThat(result.err().lines()).allMatch(line -> line.contains("libseccomp"));
    assertThat(result.status()).isZero();
    var corner = PLAIN.withCrop(new Region(5900, 4900, 100, 100));
    assertThat(registry.create(Source.of(folder.resolve("large.png")), corner).pixels())
        .isEqualTo(registry.create(Source.of(large), corner).pixels());
  }

  @Test
  void withoutATemporaryFolderAPictureIsCopiedWholeIfItFits() throws Exception {
    registry.write(PHOTO, folder.resolve("photo.png"), KEEP);
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    var cli = new Cli(folder).with("JAVA_OPTS", "-Xmx64m -Djava.io.tmpdir=" + temporary);
    try (var shell = new LiveShell(cli)) {
      shell.send("formats");
      shell.until("dev.pixmount.png");
      FileTree.delete(temporary);
      shell.send("convert photo.png copy.png");
      shell.send("convert " + large() + " large.png");
      shell.until("the output cannot be kept in the temporary folder");
    }
    assertThat(folder.resolve("copy.png")).hasSameBinaryContentAs(folder.resolve("photo.png"));
    assertThat(folder.resolve("large.png")).doesNotExist();
  }

  private static Path large() throws IOException {
    Path file = shared.resolve("large.jpg");
    if (!Files.exists(file)) {
      registry.write(tiled(6000, 5000, Layout.RGB), file, KEEP);
    }
    return file;
  }
}
