package dev.pixmount.operations;

import static dev.pixmount.operations.Sketches.argbs;
import static dev.pixmount.operations.Sketches.draw;
import static dev.pixmount.operations.Sketches.flat;
import static dev.pixmount.operations.Sketches.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Region;
import dev.pixmount.operations.geometry.Flip;
import dev.pixmount.operations.geometry.Rotate;
import dev.pixmount.operations.geometry.Stretch;
import dev.pixmount.operations.geometry.Trim;
import dev.pixmount.testkit.MemoryWorkspace;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GeometryTest {
  private static final int WHITE = 0xffffffff;

  @ParameterizedTest
  @EnumSource(names = {"GRAY", "RGB", "RGBA_16"})
  void flipsAndTurnsMoveEveryPixel(Layout layout) throws IOException {
    Image image = Pictures.noise(5, 71, layout, 1);
    assertMoved(run(new Flip(), image), 5, 71, (x, y) -> image.argb(4 - x, y));
    assertMoved(run(new Flip(), image, "vertical"), 5, 71, (x, y) -> image.argb(x, 70 - y));
    assertMoved(run(new Flip(), image, "both"), 5, 71, (x, y) -> image.argb(4 - x, 70 - y));
    assertMoved(run(new Rotate(), image, 90), 71, 5, (x, y) -> image.argb(4 - y, x));
    assertMoved(run(new Rotate(), image, -90), 71, 5, (x, y) -> image.argb(y, 70 - x));
    assertMoved(run(new Rotate(), image, 180), 5, 71, (x, y) -> image.argb(4 - x, 70 - y));
    assertMoved(run(new Rotate(), image, 360), 5, 71, image::argb);
    assertThat(run(new Rotate(), run(new Rotate(), image, 90), 270).pixels())
        .isEqualTo(image.pixels());
  }

  @Test
  void otherAnglesAreRefused() {
    assertThatThrownBy(() -> run(new Rotate(), flat(2, 2, Layout.RGB, WHITE), 45))
        .hasMessageContaining("90|180|270|360, not '45'");
  }

  @ParameterizedTest
  @CsvSource({"10, 70, 10, 70", "10, 0, 10, 8", "0, 60, 80, 60", "0, 0, 40, 30", "1, 0, 1, 1"})
  void stretchGivesTheSizeAskedFor(int width, int height, int across, int down) throws IOException {
    Image stretched = run(new Stretch(), flat(40, 30, Layout.RGB, WHITE), width, height);
    assertMoved(stretched, across, down, (x, y) -> WHITE);
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAY", "RGB", "RGBA_16"})
  void trimKeepsWhatIsFurtherFromTheCornerThanTheTolerance(Layout layout) throws IOException {
    // The faint pixel is 10 away in each channel, so 17.3 in all.
    Image image =
        draw(
            20,
            10,
            layout,
            (x, y) ->
                x == 2 && y == 8 ? 0xfff5f5f5 : x >= 5 && x < 9 && y == x - 3 ? 0xff000000 : WHITE);
    assertThat(trim(image, 17)).contains(new Region(2, 2, 7, 7));
    assertThat(trim(image, 18)).contains(new Region(5, 2, 4, 4));
    assertThat(trim(image, 442)).isEmpty();
  }

  @Test
  void trimTakesEitherCorner() throws IOException {
    Image halves = draw(10, 4, Layout.RGB, (x, y) -> x < 3 ? WHITE : 0xff000000);
    assertThat(trim(halves)).contains(new Region(3, 0, 7, 4));
    assertThat(trim(halves, 0, "bottom-right")).contains(new Region(0, 0, 3, 4));
  }

  @Test
  void trimIgnoresColourThatCannotBeSeen() throws IOException {
    Image image = draw(9, 9, Layout.RGBA, (x, y) -> x == 4 && y == 5 ? 0xff000000 : x * 999 + y);
    assertThat(trim(image)).contains(new Region(4, 5, 1, 1));
  }

  private static Optional<Region> trim(Image image, Object... arguments) throws IOException {
    return new MemoryWorkspace(new Trim(), arguments).choose(image);
  }

  private static void assertMoved(Image actual, int width, int height, IntBinaryOperator argb) {
    assertThat(actual.width()).isEqualTo(width);
    assertThat(argbs(actual)).isEqualTo(argbs(draw(width, height, Layout.RGBA, argb)));
  }
}
