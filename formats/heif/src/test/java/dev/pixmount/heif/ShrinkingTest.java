package dev.pixmount.heif;

import static dev.pixmount.heif.HeifBytes.ALPHA;
import static dev.pixmount.heif.HeifBytes.box;
import static dev.pixmount.heif.HeifBytes.grid;
import static dev.pixmount.heif.HeifBytes.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.heif.bitstream.Chroma;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A picture whose planes are averaged is the average of the whole picture. */
@EnabledIf("dev.pixmount.heif.ChosenLibrary#readsHeic")
class ShrinkingTest {
  private static final HevcBytes GRAY = HevcBytes.gray(32, 32);

  private static Image read(HeifBytes file, int maxShrink) throws IOException {
    return new HeicFormat(ChosenLibrary.LIBRARY.orElseThrow())
        .create(new MemoryInput(file.end(), ReadOptions.defaults(), maxShrink));
  }

  /** Rough luma and smooth chroma, in a grid of 91 by 59 pixels. Its padding is white. */
  private static HeifBytes tiled(HevcBytes tile, byte[]... properties) {
    HeifBytes file = new HeifBytes().item("grid", grid(3, 2, 91, 59), properties);
    for (int i = 0; i < 6; i++) {
      int left = i % 3 * 32;
      int top = i / 3 * 32;
      tile.addTo(
          file,
          (c, x, y) -> {
            int column = left + (c == 0 ? x : x << tile.chroma().shiftX());
            int row = top + (c == 0 ? y : y << tile.chroma().shiftY());
            int luma = column >= 91 || row >= 59 ? 255 : 80 + (37 * column + 59 * row) % 90;
            int sample = c == 0 ? luma : 110 + (c == 1 ? column : 2 * row) / 4;
            return sample << (tile.depth() - 8);
          });
    }
    return file.reference("dimg", 1, 2, 3, 4, 5, 6, 7);
  }

  private static void assertAveraged(HeifBytes file, int maxShrink, int box, double tolerance)
      throws IOException {
    Image full = read(file, 1);
    Image small = read(file, maxShrink);
    assertThat(small.layout()).isEqualTo(full.layout());
    assertThat(small.width()).isEqualTo((full.width() + box - 1) / box);
    assertThat(small.height()).isEqualTo((full.height() + box - 1) / box);
    double worst = 0;
    for (int i = 0; i < 3 * small.width() * small.height(); i++) {
      int x = i / 3 % small.width();
      int y = i / 3 / small.width();
      int shift = i % 3 * 8;
      double mean = mean(full, x * box, y * box, box, shift);
      worst = Math.max(worst, Math.abs(mean - (small.argb(x, y) >> shift & 0xff)));
    }
    assertThat(worst).isLessThanOrEqualTo(tolerance);
  }

  private static double mean(Image image, int left, int top, int box, int shift) {
    double sum = 0;
    int count = 0;
    for (int y = top; y < Math.min(image.height(), top + box); y++) {
      for (int x = left; x < Math.min(image.width(), left + box); x++, count++) {
        sum += image.argb(x, y) >> shift & 0xff;
      }
    }
    return sum / count;
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "3, 2", "6, 2", "7, 4", "15, 8", "1000, 32"})
  void boxesLeaveHalfOfTheShrinkingAndStayInTheirTiles(int maxShrink, int box) throws IOException {
    assertAveraged(tiled(GRAY), maxShrink, box, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"YUV_420, 8", "YUV_422, 8", "YUV_444, 8", "YUV_420, 10", "YUV_444, 12"})
  void chromaOfAnyDensityAndDepthIsAveraged(Chroma chroma, int depth) throws IOException {
    HeifBytes file = tiled(new HevcBytes(32, 32, depth, chroma, HevcBytes.FULL));
    assertAveraged(file, 3, 2, 2);
    assertAveraged(file, 7, 4, 2);
  }

  @ParameterizedTest
  @CsvSource({"28, 24, 4", "30, 24, 2", "28, 22, 2", "29, 24, 1", "28, 23, 1"})
  void boxesStartAtTheCornerOfACropAndEndWithIt(int left, int top, int box) throws IOException {
    byte[] crop = box("clap", ints(41, 1, 27, 1, left - 25, 1, top - 16, 1));
    assertAveraged(tiled(GRAY, crop), 7, box, 0.5);
    assertAveraged(
        tiled(new HevcBytes(32, 32, 8, Chroma.YUV_420, HevcBytes.FULL), crop), 7, box, 2);
  }

  @Test
  void aPictureWithAlphaIsLeftToTheRegistry() throws IOException {
    HeifBytes file = GRAY.addTo(tiled(GRAY), (c, x, y) -> 8 * x, ALPHA).reference("auxl", 8, 1);
    assertAveraged(file, 7, 1, 0);
  }
}
