package dev.pixmount.png;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnfilterTest {
  /** One sample differs from the row above, or all of its channel from there on. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void paethRepeatsTheRowAboveOnlyWhereThatIsRight(int step) {
    byte[] prior = new byte[100 * step];
    for (int variant = 0; variant < 2 * prior.length; variant++) {
      int changed = variant / 2;
      byte[] row;
      if (variant % 2 == 0) {
        new Random(variant).nextBytes(prior);
        row = prior.clone();
        row[changed]++;
      } else {
        Arrays.fill(prior, (byte) 9);
        row = prior.clone();
        for (int i = changed; i < row.length; i += step) {
          row[i]++;
        }
      }
      byte[] filtered = new byte[row.length + 1];
      byte[] result = new byte[row.length];
      Filter.apply(Filter.PAETH, row, prior, step, filtered, 0);
      Unfilter.apply(
          Filter.PAETH, Arrays.copyOfRange(filtered, 1, filtered.length), prior, step, result);
      assertThat(result).as("variant %d", variant).isEqualTo(row);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 8})
  void everyFilterIsUndoneAtEveryWidth(int step) {
    var random = new Random(step);
    for (int type = Filter.SUB; type <= Filter.PAETH; type++) {
      for (int width = 1; width < 70; width++) {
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
