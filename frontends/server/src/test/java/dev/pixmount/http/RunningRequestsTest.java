package dev.pixmount.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class RunningRequestsTest {
  @Test
  void aStopRefusesNewRequestsAndDoesNotWaitForEverForAnOldOne() throws InterruptedException {
    var running = new RunningRequests();
    assertThat(running.enter()).isTrue();

    running.drain(Duration.ofMillis(1));

    assertThat(running.enter()).isFalse();
    running.leave();
    running.drain(Duration.ofDays(1));
  }
}
