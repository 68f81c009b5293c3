package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.ALPHA;
import static dev.pixmount.heif.HeifBytes.nclx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.heif.bitstream.ColorCoding;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From samples to pixels, on pictures that are coded without loss. */
@EnabledIf("dev.pixmount.heif.ChosenLibrary#readsHeic")
class ColorTest {
  private static final ColorCoding LIMITED = new ColorCoding(1, 13, 6, false);

  private static Image read(HeifBytes file) throws IOException {
    return new HeicFormat(ChosenLibrary.LIBRARY.orElseThrow()).create(new MemoryInput(file.end()));
  }

  private static HeifBytes flat(int depth, Chroma chroma, ColorCoding coding, int... samples) {
    return new HevcBytes(32, 32, depth, chroma, coding)
        .addTo(new HeifBytes(), (c, x, y) -> samples[c]);
  }

  private static void assertEverywhere(Image image, int bound, int... rgb) {
    byte[] pixels = image.convert(Layout.RGB).pixels();
    for (int i = 0; i < pixels.length; i++) {
      assertThat(pixels[i] & 0xff).isCloseTo(rgb[i % 3], within(bound));
    }
  }

  /** The samples are those of 200, 40, 80 by the equations of H.273. */
  @ParameterizedTest
  @CsvSource({
    "6, true, 8, YUV_420, 92, 121, 205",
    "2, true, 8, YUV_444, 92, 121, 205",
    "6, false, 8, YUV_420, 95, 122, 195",
    "1, true, 8, YUV_422, 77, 130, 206",
    "1, false, 10, YUV_422, 328, 518, 787",
    "12, true, 8, YUV_420, 77, 130, 206",
    "9, false, 10, YUV_420, 354, 504, 787",
    "9, true, 12, YUV_444, 1355, 2010, 3307",
    "8, true, 8, YUV_444, 90, 78, 188",
    "0, true, 8, YUV_444, 40, 80, 200",
    "0, false, 8, YUV_444, 50, 85, 188",
    "0, false, 10, YUV_444, 201, 339, 751"
  })
  void theMatrixAndRangeThatOnlyTheStreamNamesAreApplied(
      int matrix, boolean full, int depth, Chroma chroma, int y, int cb, int cr)
      throws IOException {
    Image image = read(flat(depth, chroma, new ColorCoding(1, 13, matrix, full), y, cb, cr));
    assertThat(image.layout()).isEqualTo(depth > 8 ? Layout.RGB_16 : Layout.RGB);
    assertEverywhere(image, 1, 200, 40, 80);
  }

  @Test
  void theContainerOverridesTheStreamWhereItSpecifiesSomething() throws IOException {
    var stream = new HevcBytes(32, 32, 8, Chroma.YUV_420, new ColorCoding(12, 13, 6, false));
    int[] samples = {77, 130, 206};
    Image image = read(stream.addTo(new HeifBytes(), (c, x, y) -> samples[c], nclx(2, 2, 1)));
    assertEverywhere(image, 1, 200, 40, 80);
    assertThat(image.metadata().profile().flatMap(CodePoints::in)).contains(new CodePoints(12, 13));
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "16, 0", "126, 128", "235, 255", "250, 255"})
  void greyAndAlphaOfTheLimitedRangeAreStretched(int sample, int value) throws IOException {
    HeifBytes file = flat(8, Chroma.NONE, LIMITED, sample);
    new HevcBytes(32, 32, 8, Chroma.NONE, LIMITED).addTo(file, (c, x, y) -> sample, ALPHA);
    Image image = read(file.reference("auxl", 2, 1));
    assertThat(image.layout()).isEqualTo(Layout.GRAY_ALPHA);
    assertThat(image.pixels()).containsOnly(value);
  }

  @Test
  void chromaIsInterpolatedInBothDirections() throws IOException {
    var identity = new HevcBytes(32, 32, 8, Chroma.YUV_420, new ColorCoding(1, 13, 0, true));
    Image image = read(identity.addTo(new HeifBytes(), (c, x, y) -> c == 1 ? 8 * x : 8 * y));
    for (int i = 0; i < 32 * 32; i++) {
      int argb = image.argb(i % 32, i / 32);
      assertThat(argb & 0xff).isEqualTo(Math.max(0, Math.min(120, 4 * (i % 32) - 2)));
      assertThat(argb >> 16 & 0xff).isEqualTo(Math.max(0, Math.min(120, 4 * (i / 32) - 2)));
    }
  }

  @Test
  void alphaOfAnotherSizeAndDepthIsBroughtToTheColours() throws IOException {
    HeifBytes file =
        new HevcBytes(64, 64, 10, Chroma.YUV_420, HevcBytes.FULL)
            .addTo(new HeifBytes(), (c, x, y) -> 512);
    HevcBytes.gray(32, 32).addTo(file, (c, x, y) -> 4 * (x + y), ALPHA);
    Image image = read(file.reference("auxl", 2, 1));
    assertThat(image.layout()).isEqualTo(Layout.RGBA_16);
    ByteBuffer pixels = ByteBuffer.wrap(image.pixels());
    for (int y = 1; y < 63; y++) {
      for (int x = 1; x < 63; x++) {
        assertThat((int) pixels.getChar(8 * (64 * y + x) + 6)).isEqualTo(257 * (2 * (x + y) - 2));
      }
    }
  }

  @Test
  void premultipliedColoursAreDivided() throws IOException {
    HeifBytes file = flat(8, Chroma.NONE, HevcBytes.FULL, 40);
    HevcBytes.gray(32, 32).addTo(file, (c, x, y) -> 51, ALPHA);
    assertThat(read(file.reference("auxl", 2, 1).reference("prem", 1, 2)).argb(5, 5))
        .isEqualTo(0x33c8c8c8);
  }

  @Test
  void aMatrixThatIsNotKnownIsRefusedByName() {
    assertThatThrownBy(
            () -> read(flat(8, Chroma.YUV_444, new ColorCoding(9, 16, 14, true), 1, 2, 3)))
        .hasMessageContaining("ICtCp");
  }
}
