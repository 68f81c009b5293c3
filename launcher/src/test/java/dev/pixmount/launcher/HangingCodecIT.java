package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pixmount.api.Source;
import dev.pixmount.launcher.toy.Flaw;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleEvent;

/** Candidates that never answer. Each takes half a minute to refuse, so they wait side by side. */
@Timeout(150)
class HangingCodecIT {
  @TempDir Path folder;

  @Test
  void aCandidateThatHangsIsRefusedAndTheRuntimeGoesOnAndCloses() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (var gate = new Gate()) {
      Future<String> closing = threads.submit(() -> closeWithAHangingStop(gate));
      List<Future<String>> refusals =
          threads.invokeAll(
              Stream.of(Flaw.HANGS_IN_START, Flaw.WAITS_IN_START, Flaw.WAITS_IN_READING)
                  .<Callable<String>>map(flaw -> () -> refusalOf(flaw, gate))
                  .toList());

      assertThat(refusals.get(0).get()).contains("has not returned in 30 seconds");
      assertThat(refusals.get(1).get()).contains("has not returned in 30 seconds");
      assertThat(refusals.get(2).get()).contains("no answer in half a minute");
      assertThat(closing.get()).contains("toy.codec hangs");
    } finally {
      threads.shutdownNow();
    }
  }

  private String closeWithAHangingStop(Gate gate) throws Exception {
    var runtime = new ToyRuntime(folder.resolve("stop"), Map.of());
    runtime.install(new ToyJar(2, Flaw.WAITS_IN_STOP).waitingAt(gate));
    runtime.close();
    assertThatThrownBy(() -> runtime.registry.probe(Source.of(new byte[1])))
        .hasMessageContaining("stopped");
    return runtime.awaitLog("hangs");
  }

  private String refusalOf(Flaw flaw, Gate gate) throws IOException {
    var runtime = new ToyRuntime(folder.resolve(flaw.name()), Map.of());
    Throwable refusal = catchThrowable(() -> runtime.install(new ToyJar(2, flaw).waitingAt(gate)));
    runtime.install(new ToyJar(3, Flaw.NONE));
    assertThat(runtime.serving()).containsExactly("toy.codec 3.0.0");
    runtime.close();
    assertThatThrownBy(() -> runtime.registry.probe(Source.of(new byte[1])))
        .hasMessageContaining("stopped");
    return refusal.getMessage();
  }

  @Test
  void aCandidateThatIgnoresAnInterruptGoesWhenItsActivatorReturns() throws Exception {
    try (var gate = new Gate();
        var runtime = new ToyRuntime(folder, Map.of())) {
      ToyJar jar = new ToyJar(2, Flaw.WAITS_IN_START).with("Toy-Ranking", 9).waitingAt(gate);
      var install = new FutureTask<>(() -> catchThrowable(() -> runtime.install(jar)));
      var installer = new Thread(install);
      installer.start();
      var gone = new CountDownLatch(1);
      try (Socket starting = gate.awaitCodec()) {
        assertThat(starting.isConnected()).isTrue();
        installer.interrupt();
        assertThat(install.get()).isInstanceOf(InterruptedIOException.class);
        runtime
            .toyBundles()
            .get(0)
            .getBundleContext()
            .addBundleListener(
                event -> {
                  if (event.getType() == BundleEvent.UNINSTALLED) {
                    gone.countDown();
                  }
                });
      }
      gone.await();
      assertThat(runtime.serving()).containsExactly("toy.codec 1.0.0");
      assertThat(runtime.toyBundles()).hasSize(1);
    }
  }
}
