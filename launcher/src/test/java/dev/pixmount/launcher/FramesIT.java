package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Frames;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How the registry opens frames, and what it does about those that nobody closes. */
@Timeout(120)
class FramesIT {
  @TempDir Path folder;

  @Test
  void forgottenFramesAreFreedWithAWarningThatSaysWhereTheyWereOpened() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of("swap.drain-ms", "600000"))) {
      runtime.registry.frames(Source.of(ToyJar.picture('-', 3)), ReadOptions.defaults()).next();

      assertThat(runtime.awaitLog("were never closed", System::gc))
          .contains("frames of a toy picture", "forgottenFramesAreFreed");
      assertThat(runtime.format().calls()).isEqualTo(1);
      assertThat(runtime.pixmount.uninstall(ToyJar.NAME)).as("nothing is left to drain").isTrue();
    }
  }

  @Test
  void optionsAreChosenFromTheProbeInOnePass() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of());
        Frames frames =
            runtime.registry.frames(
                Source.of(new ByteArrayInputStream(ToyJar.picture('-', 1))),
                ReadOptions.defaults(),
                info -> ReadOptions.thumbnail(info.width() / 4, info.height()))) {
      assertThat(frames.next().orElseThrow().width()).isEqualTo(10);
      assertThat(frames.next()).isEmpty();
      assertThat(runtime.format().calls()).isEqualTo(1);
    }
  }

  @Test
  void whatTheChoiceThrowsEndsTheCallAndIsNoFailureOfTheProvider() throws Exception {
    var refusal = new IllegalArgumentException("too small");
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      assertThatThrownBy(
              () ->
                  runtime.registry.frames(
                      Source.of(ToyJar.picture('-', 1)),
                      ReadOptions.defaults(),
                      info -> {
                        throw refusal;
                      }))
          .isSameAs(refusal);
      assertThat(runtime.format().failures()).isZero();
    }
  }
}
