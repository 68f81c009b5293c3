package dev.pixmount.http.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.exchange.SpoolSpace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByteLimitTest {
  private final SpoolSpace space = new SpoolSpace(1 << 20, 0);
  private final List<Integer> tried = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    ", 85, 85, '[85]'",
    ", 84, 60, '[85, 60]'",
    ", 33, 33, '[85, 60, 45, 33]'",
    "40, 25, 22, '[40, 30, 22]'",
    "100, 9, 100, '[100, 75, 56, 42, 31, 23, 17, 12]'"
  })
  void theQualityFallsByQuartersAndOnlyOneResultIsKept(
      Integer quality, int most, int length, String qualities) throws IOException {
    WriteOptions options =
        quality == null ? WriteOptions.stripped() : WriteOptions.stripped().withQuality(quality);

    Spool result = new ByteLimit(most).fit(write(options), options, this::write);

    assertThat(result.length()).isEqualTo(length);
    assertThat(tried).hasToString(qualities);
    assertThat(space.heap().used()).isEqualTo(length);
  }

  /** Writes as many bytes as the quality says. */
  private Spool write(WriteOptions options) throws IOException {
    int quality = options.get(Option.QUALITY).orElse(85);
    tried.add(quality);
    var spool = new Spool(space, Long.MAX_VALUE);
    spool.write(new byte[quality]);
    return spool;
  }
}
