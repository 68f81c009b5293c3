package dev.pixmount.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short form of the soak. */
@Timeout(240)
class SoakIT {
  private static final Path DISTRIBUTION = Path.of("../launcher/target/pixmount");

  @ParameterizedTest
  @ValueSource(strings = {"none", "libturbojpeg.so.0"})
  void updatesUnderLoadLoseNoCallAndLeaveNoClassLoader(String turbo) throws Exception {
    Soak.Result result =
        Soak.run(DISTRIBUTION, 30, Soak.Variant.REGISTRY, Map.of("turbo.library", turbo));
    assertThat(result.firstFailure()).isEmpty();
    assertThat(result.wrong()).isZero();
    assertThat(result.loadersAlive()).isZero();
    assertThat(result.librariesLoaded()).isLessThan(2);
  }

  @Test
  void aBundleThatKeepsDyingCostsNoOtherCallAndLeavesNothing() throws Exception {
    Soak.Result result = Soak.run(DISTRIBUTION, 12, Soak.Variant.DYING_BUNDLE, Map.of());
    assertThat(result.deaths()).isGreaterThan(1);
    assertThat(result.firstFailure()).isEmpty();
    assertThat(result.wrong()).isZero();
    assertThat(result.loadersAlive()).isZero();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void withoutTheWaitTheSameSoakLosesCalls() throws Exception {
    assertThat(
            Soak.run(DISTRIBUTION, 10, Soak.Variant.REGISTRY, Map.of("swap.wait-ms", "0")).failed())
        .isPositive();
  }
}
