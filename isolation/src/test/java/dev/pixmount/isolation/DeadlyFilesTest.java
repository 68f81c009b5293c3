package dev.pixmount.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class DeadlyFilesTest {
  private final DeadlyFiles files = new DeadlyFiles();

  @Test
  void aFileIsRefusedFromItsThirdDeathUntilAMinuteHasPassed() {
    files.killed("a", 0);
    files.killed("a", 0);
    assertThat(files.refuses("a")).isFalse();
    files.killed("a", 0);
    assertThat(files.isWatching(TimeUnit.SECONDS.toNanos(60))).isTrue();
    assertThat(files.refuses("a")).isTrue();
    assertThat(files.refuses("b")).isFalse();
    assertThat(files.isWatching(TimeUnit.SECONDS.toNanos(61))).isFalse();
    assertThat(files.refuses("a")).isFalse();
  }

  @Test
  void aFileThatHasBeenReadIsNotBlamed() {
    files.killed("a", 0);
    files.wasRead("a");
    for (int i = 0; i < 10; i++) {
      files.killed("a", 0);
    }
    assertThat(files.refuses("a")).isFalse();
  }
}
