package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Bundles that change or crash while rows flow from one codec to another. */
@Timeout(120)
class RowSwapIT {
  private static final Image PICTURE = Pictures.waves(Toy.ODD_WIDTH, 6400, Layout.RGBA, 0);
  private static final byte[] FILE = toyFile();

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private static byte[] toyFile() {
    ByteBuffer file = ByteBuffer.allocate(24 + PICTURE.pixels().length).putInt(0x544f592d);
    file.putInt(PICTURE.width()).putInt(PICTURE.height()).putInt(1).putInt(0).putInt(0);
    return file.put(PICTURE.pixels()).array();
  }

  private List<String> copy(ToyRuntime runtime, byte[] file) throws IOException {
    return runtime.registry.copy(
        Source.of(file), ReadOptions.defaults(), "toy", out, WriteOptions.stripped());
  }

  private static <T> FutureTask<T> started(Callable<T> work) {
    var task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  @Test
  void aCandidateThatWritesRowsWronglyIsRefused() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      assertThatThrownBy(() -> runtime.install(new ToyJar(2, Flaw.WRITES_WRONG_ROWS).byRows()))
          .hasMessageContaining("write toy correctly row by row");
      assertThat(runtime.serving()).containsExactly("toy.codec 1.0.0");
    }
  }

  /** Version 1 knows nothing of rows, like one that was built for the first release. */
  @ParameterizedTest
  @CsvSource({
    "CRASHES_IN_WRITING, true",
    "CRASHES_IN_WRITING, false",
    "CRASHES_AFTER_SOME_ROWS, true"
  })
  void aCrashHalfwayOnProbationGivesThePreviousVersionsFile(Flaw flaw, boolean previousTakesRows)
      throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      if (previousTakesRows) {
        runtime.install(new ToyJar(2, Flaw.NONE).byRows());
      }
      runtime.install(new ToyJar(3, flaw).byRows());

      assertThat(copy(runtime, FILE)).singleElement().asString().contains("3.0.0 crashed");

      assertThat(out.toByteArray()).isEqualTo(FILE);
      assertThat(runtime.awaitLog("probation: took back")).contains("the toy broke");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.pixmount.png", ToyJar.NAME})
  void eitherBundleWaitsForTheCopyBeforeItRestarts(String name) throws Exception {
    try (var gate = new Gate();
        var runtime = new ToyRuntime(folder, Map.of("swap.probation-ms", "0"))) {
      var png = new ByteArrayOutputStream();
      runtime.registry.write(PICTURE, "png", png, WriteOptions.defaults());
      runtime.install(new ToyJar(2, Flaw.WAITS_IN_WRITING_ROWS).byRows().waitingAt(gate));
      Bundle bundle =
          Stream.of(
                  FrameworkUtil.getBundle(runtime.registry.getClass())
                      .getBundleContext()
                      .getBundles())
              .filter(each -> each.getSymbolicName().equals(name))
              .reduce((older, newer) -> newer)
              .orElseThrow();
      var copying = started(() -> copy(runtime, png.toByteArray()));
      FutureTask<Bundle> restarting;
      try (Socket waiting = gate.awaitCodec()) {
        restarting =
            started(
                () -> {
                  bundle.stop();
                  bundle.start();
                  return bundle;
                });
        while (bundle.getState() != Bundle.STOPPING) {
          Thread.yield();
        }
        assertThat(waiting.isConnected() && !restarting.isDone()).isTrue();
      }

      assertThat(copying.get()).isEmpty();
      assertThat(
              ByteBuffer.wrap(out.toByteArray())
                  .position(24)
                  .mismatch(ByteBuffer.wrap(PICTURE.pixels())))
          .isNegative();
      assertThat(restarting.get().getState()).isEqualTo(Bundle.ACTIVE);
    }
  }

  @Test
  void anEncoderThatOutlastsTheDrainIsCancelledAndNothingIsWritten() throws Exception {
    try (var gate = new Gate();
        var runtime = new ToyRuntime(folder, Map.of("swap.drain-ms", "1"))) {
      var png = new ByteArrayOutputStream();
      runtime.registry.write(PICTURE, "png", png, WriteOptions.defaults());
      runtime.install(new ToyJar(2, Flaw.WAITS_IN_WRITING_ROWS).byRows().waitingAt(gate));
      var copying = started(() -> copy(runtime, png.toByteArray()));
      try (Socket waiting = gate.awaitCodec()) {
        assertThat(waiting.isConnected() && runtime.pixmount.uninstall(ToyJar.NAME)).isTrue();
      }

      assertThatThrownBy(copying::get).hasMessageContainingAll("cancelled", ToyJar.NAME);
      assertThat(out.size()).isZero();
    }
  }
}
