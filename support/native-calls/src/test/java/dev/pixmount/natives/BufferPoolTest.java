package dev.pixmount.natives;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BufferPoolTest {
  private static final int SIZE = 1 << 20;

  @Test
  void aBufferComesBackButNotWhileSomeoneUsesIt() throws IOException {
    try (var pool = new BufferPool(64 * SIZE)) {
      NativeBuffer first = pool.take(2 * SIZE);
      first.share().close();
      try (NativeBuffer other = pool.take(SIZE)) {
        assertThat(other.pointer()).isNotEqualTo(first.pointer());
        first.close();
        try (NativeBuffer again = pool.take(SIZE)) {
          assertThat(again.pointer()).isEqualTo(first.pointer());
          assertThat(again.size()).isEqualTo(SIZE);
        }
      }
    }
  }

  @Test
  @Timeout(60)
  void buffersThatNobodyWantsAreFreedAndNoThreadIsLeft() throws Exception {
    try (var pool = new BufferPool(64 * SIZE, Duration.ofMillis(1))) {
      pool.take(SIZE).close();
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().equals("pixmount-buffers")) {
          thread.join();
        }
      }
      assertThat(pool.idleCount()).isZero();
    }
  }
}
