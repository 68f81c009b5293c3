package dev.pixmount.operations.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GaussianTest {
  @Test
  void everyRadiusTakesAtMostThirteenBoxesWhoseWeightsAddUp() {
    for (int radius = 0; radius <= Gaussian.MAX_RADIUS; radius += 1 + radius / 40) {
      for (double sigma : new double[] {0.01, 0.8, radius / 3.0, radius, 10_000}) {
        var bell = new Gaussian(radius, sigma);
        assertThat(bell.boxes().size()).isBetween(1, 13);
        assertThat(Arrays.stream(bell.weightsBefore(50)).sum()).isEqualTo(1 << Gaussian.BITS);
        assertThat(bell.boxes().stream().map(box -> Math.max(-box.first(), box.last())))
            .allMatch(offset -> offset <= bell.reach());
      }
    }
  }
}
