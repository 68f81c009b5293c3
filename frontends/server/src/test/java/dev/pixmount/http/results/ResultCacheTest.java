package dev.pixmount.http.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.originals.Version;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultCacheTest {
  private static final List<Version> FIRST = List.of(new Version("1", Version.Caching.PUBLIC));

  private final ResultCache cache = new ResultCache();
  private final Scope scope = new Scope(SpoolSpace.usual(), Duration.ofDays(1));

  @Test
  void itKeepsNothingWithoutASizeAndNeverMoreThanThat() throws IOException {
    cache.put("off", FIRST, picture(10));
    assertThat(cache.has("off")).isFalse();

    cache.resize(100_000);
    for (int i = 0; i < 50; i++) {
      cache.put("picture " + i, FIRST, picture(10_000));
    }
    assertThat(cache.bytes()).isBetween(50_000L, 100_000L);
    cache.resize(30_000);
    assertThat(cache.bytes()).isLessThanOrEqualTo(30_000);
  }

  @Test
  void itTakesNoResultOfEightMebibytesAndAQuarterOfTheHeapAtMost() throws IOException {
    cache.resize(Long.MAX_VALUE);
    cache.put("large", FIRST, picture(8 << 20));

    assertThat(cache.has("large")).isFalse();
    assertThat(cache.size()).isEqualTo(Runtime.getRuntime().maxMemory() / 4);
  }

  @Test
  void aResultIsGivenOnlyForItsOwnVersions() throws IOException {
    cache.resize(100_000);
    cache.put("a", FIRST, picture(10));

    try (scope) {
      assertThat(cache.get("a", FIRST, scope).orElseThrow().body()).hasBinaryContent(new byte[10]);
      assertThat(cache.get("a", List.of(new Version("1", Version.Caching.PUBLIC, "copy")), scope))
          .isEmpty();
    }
    assertThat(cache.hits()).isEqualTo(1);
  }

  private static Reply picture(int bytes) {
    return Reply.of(200, "image/png", new byte[bytes]);
  }
}
