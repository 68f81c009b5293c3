package dev.pixmount.webp;

import static dev.pixmount.webp.WebpBytes.DISPOSE;
import static dev.pixmount.webp.WebpBytes.NO_BLEND;
import static dev.pixmount.webp.WebpBytes.WEBP;
import static dev.pixmount.webp.WebpBytes.animationHeader;
import static dev.pixmount.webp.WebpBytes.file;
import static dev.pixmount.webp.WebpBytes.frame;
import static dev.pixmount.webp.WebpBytes.lossless;
import static dev.pixmount.webp.WebpBytes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Option;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WebpTest {
  private static final WriteOptions DEFAULTS = WriteOptions.defaults();
  private static final Image WAVES = Pictures.waves(200, 100, Layout.RGB, 0);

  private static List<Image> read(byte[] file) throws IOException {
    return Pictures.all(WEBP.frames(new MemoryInput(file)));
  }

  @Test
  void losslessKeepsEverySampleAlsoUnderTransparency() throws IOException {
    Image noise = Pictures.noise(61, 47, Layout.RGBA, 1);
    assertThat(read(lossless(Frames.of(noise))).get(0).pixels()).isEqualTo(noise.pixels());
  }

  @Test
  void qualityAndEffortReachTheEncoder() throws IOException {
    Image noise = Pictures.noise(64, 64, Layout.RGB, 1);
    byte[] usual = write(Frames.of(noise), DEFAULTS);
    assertThat(write(Frames.of(noise), DEFAULTS.withQuality(10))).hasSizeLessThan(usual.length / 2);
    assertThat(write(Frames.of(noise), DEFAULTS.with(Option.number("effort"), 0)))
        .isNotEqualTo(usual);
  }

  @Test
  void theDecoderShrinks() throws IOException {
    byte[] file = write(Frames.of(WAVES), DEFAULTS);
    Image small = WEBP.create(new MemoryInput(file, ReadOptions.defaults(), 5));
    assertThat(List.of(small.width(), small.height())).containsExactly(40, 20);
    assertThat(small.argb(20, 10) >> 16 & 0xff)
        .isCloseTo(WAVES.argb(102, 52) >> 16 & 0xff, within(8));
  }

  @Test
  void framesAreBlendedReplacedAndDisposedOf() throws IOException {
    byte[] file =
        file(
            animationHeader(4, 2),
            frame(0, 0xffff0000, 0),
            frame(0, 0x800000ff, 0),
            frame(0, 0x800000ff, NO_BLEND | DISPOSE),
            frame(2, 0xff00ff00, 0));
    assertThat(read(file))
        .extracting(image -> image.argb(0, 0))
        .containsExactly(0xffff0000, 0xff7f0080, 0x800000ff, 0);
    assertThat(read(file))
        .extracting(image -> image.argb(3, 1))
        .containsExactly(0, 0, 0, 0xff00ff00);
  }

  @Test
  void aFrameOutsideTheCanvasIsMalformed() throws IOException {
    byte[] file = file(animationHeader(3, 2), frame(2, -1, 0));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("outside the picture");
  }

  @Test
  void aLongAnimationGoesThroughItsSpoolWhole() throws IOException {
    List<Image> frames =
        IntStream.range(0, 40).mapToObj(i -> Pictures.noise(127, 101, Layout.RGBA, i)).toList();
    byte[] file = lossless(Frames.of(frames, 0));
    assertThat(file).hasSizeGreaterThan(3 << 19);
    assertThat(read(file))
        .zipSatisfy(frames, (back, frame) -> assertThat(Pictures.distance(frame, back)).isZero());
  }

  @Test
  void aFrameStoresOnlyWhatChanged() throws IOException {
    Image first = Pictures.noise(64, 64, Layout.RGB, 0);
    Image second = Image.of(64, 64, Layout.RGB, first.pixels().clone());
    second.pixels()[3 * (33 * 64 + 17)] ^= 0x55;
    byte[] file = lossless(Frames.of(List.of(first, second, second), 0));
    assertThat(file).hasSizeLessThan(lossless(Frames.of(first)).length + 300);
    assertThat(Pictures.distance(second, read(file).get(2))).isZero();
  }

  @Test
  void lenienceGivesTheRowsOfACutFile() throws IOException {
    byte[] whole = write(Frames.of(Pictures.noise(64, 256, Layout.RGB, 0)), DEFAULTS);
    var input =
        new MemoryInput(
            Arrays.copyOf(whole, whole.length * 3 / 4), ReadOptions.defaults().withLenient(true));
    assertThat(WEBP.create(input).argb(5, 5)).isEqualTo(read(whole).get(0).argb(5, 5));
    assertThat(input.warnings()).singleElement().asString().contains("ends");
  }

  @Test
  void aSideThatWebpCannotHoldIsRefusedByName() {
    assertThatThrownBy(() -> write(Frames.of(Pictures.noise(16_384, 1, Layout.RGB, 0)), DEFAULTS))
        .hasMessageContaining("16,383");
  }

  @Test
  void aLibraryThatTheSettingNamesIsTheOnlyOneTried() throws IOException {
    var input = new MemoryInput(write(Frames.of(WAVES), DEFAULTS));
    assertThatThrownBy(() -> new WebpFormat("/no/libwebp.so").create(input))
        .hasMessageContaining("/no/libwebp.so is not used");
  }
}
