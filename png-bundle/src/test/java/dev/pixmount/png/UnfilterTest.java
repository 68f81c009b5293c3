package dev.pixmount.png;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnfilterTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 8})
  void everyFilterIsUndoneAtEveryWidth(int step) {
    var random = new Random(step);
    for (int type = Filter.SUB; type <= Filter.PAETH; type++) {
      for (int width = 1; width < 40; width++) {
        byte[] row = new byte[width * step];
        byte[] prior = new byte[row.length];
        byte[] result = new byte[row.length];
        byte[] filtered = new byte[row.length + 1];
        random.nextBytes(row);
        random.nextBytes(prior);
        random.nextBytes(result);
        Filter.apply(type, row, prior, step, filtered, 0);
        Unfilter.apply(type, Arrays.copyOfRange(filtered, 1, filtered.length), prior, step, result);
        assertThat(result).as("filter %d on %d pixels", type, width).isEqualTo(row);
      }
    }
  }
}
