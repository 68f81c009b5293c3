package dev.pixmount.isolation.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class StartLimitTest {
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  private final StartLimit limit = new StartLimit(0);

  @Test
  void eightChildrenAreReplacedAtOnceAndThenOneEveryThreeSeconds() {
    assertThat(replacedBetween(0, 1)).isEqualTo(9);
    assertThat(replacedBetween(1, 61)).isEqualTo(20);
  }

  @Test
  void aQuietTimeRestoresTheFirstEightAndNoMore() {
    replacedBetween(0, 100);
    assertThat(replacedBetween(1000, 1001)).isEqualTo(9);
  }

  @Test
  void manyLossesAtOnceDelayTheNextStartOnlyBriefly() {
    for (int i = 0; i < 100; i++) {
      limit.lost(0);
    }
    assertThat(limit.allowsStart(6 * SECOND)).isTrue();
  }

  /** Counts the starts if each child dies at once. */
  private int replacedBetween(long fromSecond, long toSecond) {
    int starts = 0;
    for (long now = fromSecond * SECOND; now < toSecond * SECOND; now += SECOND / 100) {
      if (limit.allowsStart(now)) {
        starts++;
        limit.lost(now);
      }
    }
    return starts;
  }
}
