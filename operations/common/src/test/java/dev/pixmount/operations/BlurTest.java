package dev.pixmount.operations;

import static dev.pixmount.operations.Sketches.argbs;
import static dev.pixmount.operations.Sketches.draw;
import static dev.pixmount.operations.Sketches.flat;
import static dev.pixmount.operations.Sketches.run;
import static dev.pixmount.operations.Sketches.samples;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Workspace;
import dev.pixmount.operations.filter.Blur;
import dev.pixmount.operations.filter.Sharpen;
import dev.pixmount.testkit.MemoryWorkspace;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlurTest {
  /** In levels of 255. Up to a radius of 11 and three sigmas, only rounding is left. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 0.02",
    "7, 3, 0.03",
    "11, 4, 0.05",
    "9, 2, 0.5",
    "12, 12, 1",
    "30, 6, 2",
    "50, 50, 1",
    "1000, 300, 1",
    "1000, 10000, 1"
  })
  void agreesWithAPlainConvolution(int radius, double sigma, double levels) throws IOException {
    for (int[] size : new int[][] {{90, 70}, {3, 40}, {40, 1}}) {
      Image image =
          draw(
              size[0],
              size[1],
              Layout.RGB_16,
              (x, y) -> (x < 30 ? 0xffff0000 : 0xff000000) | (y / 9 % 2) * 0xff00 | (x * y % 256));
      double[] expected = Arrays.stream(samples(image)).asDoubleStream().toArray();
      expected = convolve(expected, 3, size[0], radius, sigma);
      expected = convolve(expected, 3 * size[0], size[1], radius, sigma);
      int[] actual = samples(run(new Blur(), image, radius, sigma));
      double worst = 0;
      for (int i = 0; i < expected.length; i++) {
        worst = Math.max(worst, Math.abs(actual[i] - expected[i]) / 257);
      }
      assertThat(worst).isLessThan(levels);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 77, 1000})
  void flatColourStaysExact(int radius) throws IOException {
    for (Layout layout : List.of(Layout.GRAY, Layout.RGB_16, Layout.RGBA)) {
      Image image = flat(30, 20, layout, 0xffff0180);
      assertThat(run(new Blur(), image, radius).pixels()).isEqualTo(image.pixels());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RGBA", "RGBA_16", "GRAY_ALPHA"})
  void colourThatCannotBeSeenLeavesNoFringe(Layout layout) throws IOException {
    Image image = draw(30, 30, layout, (x, y) -> x > 10 && y > 10 ? 0xffc0c0c0 : 0);
    int[] blurred = argbs(run(new Blur(), image, 5));
    assertThat(blurred[10 * 30 + 20] >>> 24).isBetween(100, 128);
    assertThat(Arrays.stream(blurred).filter(argb -> argb >>> 24 > 0).map(argb -> argb & 0xffffff))
        .containsOnly(0xc0c0c0);
    assertThat(Pictures.distance(image, run(new Sharpen(), image, 5, 2))).isZero();
  }

  @Test
  void theRowsUnderTheBellAreReservedFirst() throws IOException {
    var call = new MemoryWorkspace(new Blur(), 20);
    long[] reserved = {0};
    var counting =
        (Workspace)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Workspace.class},
                (proxy, method, arguments) -> {
                  reserved[0] += method.getName().equals("reserve") ? (Long) arguments[0] : 0;
                  return method.invoke(call, arguments);
                });
    new Blur().apply(Pictures.noise(1000, 200, Layout.RGB, 1), counting);
    assertThat(reserved[0] / (1000 * 3 * Integer.BYTES)).isBetween(42L, 50L);
  }

  @Test
  void sharpenAddsWhatABlurTakesAway() throws IOException {
    Image image = Pictures.noise(30, 20, Layout.RGB_16, 4);
    int[] plain = samples(image);
    int[] blurred = samples(run(new Blur(), image, 3, 1.5));
    int[] expected = new int[plain.length];
    Arrays.setAll(expected, i -> Math.max(0, Math.min(65535, 3 * plain[i] - 2 * blurred[i])));
    assertThat(samples(run(new Sharpen(), image, 2, 1.5))).isEqualTo(expected);
  }

  @Test
  void theStrongestSharpeningDoesNotOverflow() throws IOException {
    Image dots =
        draw(40, 40, Layout.RGB, (x, y) -> (x == 9 && y == 9) == (x < 20) ? -1 : 0xff000000);
    assertThat(run(new Sharpen(), dots, 100, 100).pixels()).isEqualTo(dots.pixels());
  }

  @Test
  void sharpeningTheLuminanceMovesAllChannelsAlike() throws IOException {
    Image edge = draw(10, 1, Layout.RGB, (x, y) -> x < 5 ? 0xff404040 : 0xff40a040);
    assertThat(run(new Sharpen(), edge, 1, 1, false).argb(4, 0)).isEqualTo(0xff402340);
    assertThat(run(new Sharpen(), edge, 1, 1, true).argb(4, 0)).isEqualTo(0xff2f2f2f);
  }

  private static double[] convolve(
      double[] samples, int step, int length, int radius, double sigma) {
    double[] bell = new double[2 * radius + 1];
    Arrays.setAll(bell, i -> Math.exp(-Math.pow((i - radius) / sigma, 2) / 2));
    double total = Arrays.stream(bell).sum();
    double[] result = new double[samples.length];
    for (int i = 0; i < result.length; i++) {
      int position = i / step % length;
      for (int tap = 0; tap < bell.length; tap++) {
        int nearest = Math.max(0, Math.min(length - 1, position + tap - radius));
        result[i] += samples[i + (nearest - position) * step] * bell[tap] / total;
      }
    }
    return result;
  }
}
