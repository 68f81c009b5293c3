package dev.pixmount.jpg.turbo;

import static dev.pixmount.jpg.turbo.RunningDecode.STRETCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.ImageException;
import dev.pixmount.natives.NativeBuffer;
import dev.pixmount.natives.NativeCall;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;

/** In place of the library, these tests write ones into the rows. */
@Timeout(60)
@EnabledIf("hasAnotherCore")
class RunningDecodeTest {
  private static final int STRIDE = 10;
  private static final int HEIGHT = 3 * STRETCH;

  private final CompletableFuture<Boolean> released = new CompletableFuture<>();

  static boolean hasAnotherCore() {
    return RunningDecode.suits(STRIDE);
  }

  /** While an earlier job is still queued, a decode is not offered to the pool. */
  @BeforeEach
  void awaitAnIdlePool() {
    assertThat(ForkJoinPool.commonPool().awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void aStretchIsGivenOnceTheNextIsBegunAndTheLastAtTheEnd() throws IOException {
    var begun = new CompletableFuture<Boolean>();
    var taken = new CompletableFuture<Boolean>();
    try (var pixels = new NativeBuffer(STRIDE * HEIGHT)) {
      NativeCall.Work<String> work =
          () -> {
            begun.complete(true);
            pixels.pointer().setMemory(0, STRIDE * (STRETCH + 1), (byte) 1);
            taken.join();
            pixels.pointer().setMemory(0, pixels.size(), (byte) 1);
            return "a warning";
          };
      try (var decode =
          new RunningDecode(
              pixels.pointer(), STRIDE, HEIGHT, () -> released.complete(true), work)) {
        begun.join();
        for (int y = 0; y < HEIGHT; y++) {
          if (y == STRETCH) {
            assertThat(released).isNotDone();
            taken.complete(true);
          }
          decode.await(y);
          assertThat(pixels.pointer().getByteArray(y * STRIDE, STRIDE)).containsOnly(1);
        }
        assertThat(decode.warning()).isEqualTo("a warning");
        assertThat(released).isDone();
      }
    }
  }

  @Test
  void noRowIsGivenThatAFailedDecodeDidNotWrite() throws IOException {
    ImageException refusal = ImageException.malformed("it is damaged");
    try (var pixels = new NativeBuffer(STRIDE * HEIGHT)) {
      NativeCall.Work<String> work =
          () -> {
            pixels.pointer().setMemory(0, STRIDE * (STRETCH + 1), (byte) 1);
            throw refusal;
          };
      try (var decode =
          new RunningDecode(
              pixels.pointer(), STRIDE, HEIGHT, () -> released.complete(true), work)) {
        assertThatThrownBy(() -> decode.await(STRETCH)).isSameAs(refusal);
        assertThat(released).isDone();
      }
    }
  }
}
