package dev.pixmount.registry.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShrinkTest {
  private static Image fit(Image image, int width, int height) throws IOException {
    return new Finisher(
            Frames.of(image).info(),
            ReadOptions.thumbnail(width, height),
            new TransformFactory(),
            bytes -> {},
            warning -> {})
        .finish(image);
  }

  @ParameterizedTest
  @CsvSource({
    "400, 300, 100, 75",
    "30, 20, 30, 20",
    "5000, 2, 100, 1",
    "1, 40000, 1, 100",
    "101, 100, 100, 99"
  })
  void theAspectRatioIsKeptAndNothingIsEnlarged(
      int width, int height, int fittedWidth, int fittedHeight) throws IOException {
    Image small = fit(Pictures.noise(width, height, Layout.RGB, 1), 100, 100);
    assertThat(List.of(small.width(), small.height())).containsExactly(fittedWidth, fittedHeight);
  }

  @Test
  void colourUnderTransparencyDoesNotBleed() throws IOException {
    byte[] stripes = new byte[300 * 300];
    IntStream.range(0, stripes.length).forEach(i -> stripes[i] = (byte) (i % 2));
    Image image = Image.of(300, 300, new int[] {0x00ff0000, 0xff0000ff}, stripes);
    assertThat(fit(image, 25, 25).argb(12, 12)).isIn(0x7f0000ff, 0x800000ff);
    assertThat(fit(image.convert(Layout.RGBA_16), 25, 25).argb(12, 12))
        .isIn(0x7f0000ff, 0x800000ff);
  }

  @Property(seed = "1", tries = 60)
  void itStaysCloseToAFullLanczos(
      @ForAll @IntRange(min = 20, max = 700) int width,
      @ForAll @IntRange(min = 20, max = 500) int height,
      @ForAll @IntRange(min = 8, max = 90) int box,
      @ForAll @IntRange(max = 7) int layout)
      throws IOException {
    Image gray = Pictures.noise(width, height, Layout.GRAY, 1);
    for (int i = 0; i < width * height; i++) {
      gray.pixels()[i] =
          (byte) ((gray.pixels()[i] & 63) + ((i % width / 23 + i / width / 17) % 2) * 150);
    }
    Image small = fit(gray.convert(Layout.values()[layout]), box, box);
    double error = 0;
    for (int y = 0; y < small.height(); y++) {
      for (int x = 0; x < small.width(); x++) {
        error += Math.pow((small.argb(x, y) & 0xff) - reference(gray, small, x, y), 2);
      }
    }
    assertThat(10 * Math.log10(255.0 * 255 * small.width() * small.height() / error))
        .isGreaterThan(36);
  }

  /** Lanczos-3 straight from its definition. */
  private static double reference(Image gray, Image small, int x, int y) {
    double[] across = weights(gray.width(), small.width(), x);
    double[] down = weights(gray.height(), small.height(), y);
    double sum = 0;
    for (int row = 0; row < down.length; row++) {
      for (int column = 0; down[row] != 0 && column < across.length; column++) {
        sum += down[row] * across[column] * (gray.pixels()[row * across.length + column] & 0xff);
      }
    }
    return Math.max(
        0, Math.min(255, sum / Arrays.stream(across).sum() / Arrays.stream(down).sum()));
  }

  private static double[] weights(int from, int to, int index) {
    return IntStream.range(0, from)
        .mapToDouble(i -> Math.PI * ((i + 0.5) * to / from - index - 0.5))
        .map(
            a ->
                a == 0
                    ? 1
                    : Math.abs(a) >= 3 * Math.PI ? 0 : 3 * Math.sin(a) * Math.sin(a / 3) / (a * a))
        .toArray();
  }
}
