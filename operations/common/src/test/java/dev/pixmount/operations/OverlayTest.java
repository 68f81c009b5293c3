package dev.pixmount.operations;

import static dev.pixmount.operations.Sketches.argbs;
import static dev.pixmount.operations.Sketches.draw;
import static dev.pixmount.operations.Sketches.flat;
import static dev.pixmount.operations.Sketches.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.operations.geometry.Flip;
import dev.pixmount.operations.geometry.Stretch;
import dev.pixmount.operations.overlay.Fill;
import dev.pixmount.operations.overlay.RoundCorner;
import dev.pixmount.operations.overlay.Watermark;
import dev.pixmount.testkit.MemoryWorkspace;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlayTest {
  private static final int BLACK = 0xff000000;
  private static final int WHITE = 0xffffffff;
  private static final int RED = 0xffff0000;
  private static final int BLUE = 0xff0000ff;

  @Test
  void fillCentresThePictureAndCutsWhatSticksOut() throws IOException {
    Image gray = draw(2, 1, Layout.GRAY, (x, y) -> x == 0 ? BLACK : WHITE);
    assertThat(argbs(run(new Fill(), gray, 5, 0, "red")))
        .containsExactly(RED, BLACK, WHITE, RED, RED);
    assertThat(argbs(run(new Fill(), gray, 1, 3, "transparent"))).containsExactly(0, WHITE, 0);
    assertThat(run(new Fill(), gray, 5, 5).layout()).isEqualTo(Layout.GRAY);
    assertThat(run(new Fill(), gray, 0, 0, "transparent").layout()).isEqualTo(Layout.GRAY);
  }

  @Test
  void fillShowsThroughThePictureOnlyIfAsked() throws IOException {
    Image glass = flat(1, 1, Layout.RGBA, 0x330000ff);
    assertThat(argbs(run(new Fill(), glass, 2, 1, "red"))).containsExactly(0x330000ff, RED);
    Image flattened = run(new Fill(), glass, 2, 1, "red", true);
    assertThat(argbs(flattened)).containsExactly(0xffcc0033, RED);
    assertThat(flattened.layout()).isEqualTo(Layout.RGB);
  }

  @Test
  void fillTakesTheMeanOfWhatTheFirstFrameShows() throws IOException {
    int[] colors = {0xffc80000, 0xff0000c8, 0x0000ff00};
    var call = new MemoryWorkspace(new Fill(), 0, 3, "auto");
    assertThat(call.apply(draw(3, 1, Layout.RGBA, (x, y) -> colors[x])).argb(0, 0))
        .isEqualTo(0xff640064);
    assertThat(call.apply(flat(3, 1, Layout.RGBA, WHITE)).argb(0, 0)).isEqualTo(0xff640064);
  }

  @Test
  void fillBlursOnlyTheBackdrop() throws IOException {
    Image halves = draw(200, 2, Layout.RGB, (x, y) -> x < 100 ? RED : BLUE);
    Image filled = run(new Fill(), halves, 0, 6, "blur");
    assertThat(filled.argb(0, 0)).isEqualTo(RED);
    assertThat(filled.argb(99, 0) & 0xff).isBetween(124, 128);
    assertThat(filled.argb(99, 2)).isEqualTo(RED);
    assertThat(filled.argb(100, 3)).isEqualTo(BLUE);
  }

  @Test
  void overlaysKeepSixteenBits() throws IOException {
    Image deep = Pictures.noise(9, 9, Layout.RGBA_16, 2);
    assertThat(run(new Fill(), deep, 0, 0, "red").pixels()).isEqualTo(deep.pixels());
    Image opaque = Pictures.noise(9, 9, Layout.RGB_16, 2);
    assertThat(run(new Watermark(), flat(9, 9, Layout.GRAY_16, BLACK), opaque).pixels())
        .isEqualTo(opaque.pixels());
  }

  @ParameterizedTest
  @CsvSource({"10, 0, 10, 10", "20, 8, 20, 8", "1000000, 0, 30, 20.5"})
  void cornersAreEllipsesWithoutAFringe(int radius, int vertical, double across, double down)
      throws IOException {
    Image round = run(new RoundCorner(), flat(60, 41, Layout.RGB, RED), radius, "", vertical);
    int[] pixels = argbs(round);
    assertThat(Arrays.stream(pixels).map(argb -> argb >>> 24).sum() / 255.0)
        .isCloseTo(60 * 41 - (4 - Math.PI) * across * down, within(2.0));
    assertThat(Arrays.stream(pixels).map(argb -> argb & 0xffffff)).containsOnly(0xff0000);
    assertThat(pixels[0] >>> 24).isZero();
    assertThat(Arrays.stream(pixels).distinct().count()).isGreaterThan(4);
    assertThat(argbs(run(new Flip(), round, "both"))).isEqualTo(pixels);
  }

  @Test
  void colouredCornersAddNoAlpha() throws IOException {
    Image round = run(new RoundCorner(), flat(20, 20, Layout.GRAY, BLACK), 8, "blue");
    assertThat(round.layout()).isEqualTo(Layout.RGB);
    assertThat(round.argb(19, 0)).isEqualTo(BLUE);
    assertThat(round.argb(10, 0)).isEqualTo(BLACK);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 3, XXX.................",
    "2, 3, ..XXX...............",
    "-0, 3, .................XXX",
    "-2, 3, ...............XXX..",
    "25p, 3, .....XXX............",
    "-25p, 3, ............XXX.....",
    "center, 3, ........XXX.........",
    "18, 3, ..................XX",
    "-19, 3, X...................",
    "1000000, 3, ....................",
    "repeat, 6, XXXXXX.XXXXXX.XXXXXX",
    "repeat, 11, XXXXXXXXXXX.........",
    "center, 50, XXXXXXXXXXXXXXXXXXXX"
  })
  void watermarkIsPlacedAlikeAlongBothSides(String place, int length, String expected)
      throws IOException {
    int[] pixels = expected.chars().map(c -> c == 'X' ? RED : BLACK).toArray();
    Image wide = flat(20, 1, Layout.GRAY, BLACK);
    Image tall = flat(1, 20, Layout.GRAY, BLACK);
    assertThat(argbs(run(new Watermark(), wide, flat(length, 1, Layout.RGB, RED), place, 0)))
        .isEqualTo(pixels);
    assertThat(argbs(run(new Watermark(), tall, flat(1, length, Layout.RGB, RED), 0, place)))
        .isEqualTo(pixels);
  }

  @Test
  void watermarkIsWeightedByBothAlphas() throws IOException {
    int[] under = {BLUE, 0x000000ff, 0x800000ff};
    Image image = draw(3, 1, Layout.RGBA, (x, y) -> under[x]);
    int[] expected = {0xff660099, 0x66ff0000, 0xb391006e};
    assertThat(argbs(run(new Watermark(), image, flat(3, 1, Layout.RGBA, 0x66ff0000))))
        .isEqualTo(expected);
    assertThat(argbs(run(new Watermark(), image, flat(3, 1, Layout.RGB, RED), 0, 0, 60)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"50, none, 20, 10", "none, 10, 4, 2", "50, 25, 10, 5", "none, 0, 8, 4"})
  void watermarkIsFittedIntoAShareOfThePicture(String width, String height, int across, int down)
      throws IOException {
    Image mark = flat(8, 4, Layout.RGB, RED);
    assertThat(
            argbs(
                run(
                    new Watermark(),
                    flat(40, 20, Layout.RGB, BLACK),
                    mark,
                    0,
                    0,
                    0,
                    width,
                    height)))
        .isEqualTo(argbs(draw(40, 20, Layout.RGB, (x, y) -> x < across && y < down ? RED : BLACK)));
  }

  @Test
  void aDenseGridOfWatermarksIsThinnedOut() throws IOException {
    Image dot = flat(1, 1, Layout.RGB, RED);
    Image image = run(new Watermark(), flat(51, 26, Layout.RGB, BLACK), dot, "repeat", "repeat");
    assertThat(argbs(image))
        .isEqualTo(argbs(draw(51, 26, Layout.RGB, (x, y) -> x % 10 + y % 5 == 0 ? RED : BLACK)));
  }

  @Test
  void resultsBeyondTheLimitsAreRefusedBeforeTheyAreMade() {
    Image image = flat(1000, 1, Layout.RGB, RED);
    Image needle = flat(1, 1000, Layout.RGB, RED);
    assertThatThrownBy(() -> run(new Fill(), image, 1000000, 1000000))
        .isInstanceOf(ImageException.class);
    assertThatThrownBy(() -> run(new Stretch(), image, 0, 1000000))
        .isInstanceOf(ImageException.class);
    assertThatThrownBy(() -> run(new Watermark(), image, needle, 0, 0, 0, 1000))
        .isInstanceOf(ImageException.class);
  }
}
