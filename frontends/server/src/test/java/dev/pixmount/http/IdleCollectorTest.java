package dev.pixmount.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IdleCollectorTest {
  private long done;
  private boolean busy;
  private int collections;
  private final IdleCollector collector =
      new IdleCollector(() -> done, () -> busy, () -> collections++);

  @Test
  void itCollectsOnceAfterAWholeIntervalWithoutWork() {
    assertThat(collectionsAfterALook()).isZero();
    done = 5;
    assertThat(collectionsAfterALook()).isZero();
    busy = true;
    assertThat(collectionsAfterALook()).isZero();
    busy = false;
    assertThat(collectionsAfterALook()).isOne();
    assertThat(collectionsAfterALook()).isOne();
    done++;
    assertThat(collectionsAfterALook()).isOne();
    assertThat(collectionsAfterALook()).isEqualTo(2);
  }

  private int collectionsAfterALook() {
    collector.look();
    return collections;
  }
}
