package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.wiring.BundleWiring;

/** What becomes of a version that has passed its trial, inside an embedding program. */
@Timeout(120)
class ProbationIT {
  private static final Source ODD = Source.of(ToyJar.picture(Toy.ODD, 4));

  @TempDir Path folder;

  private static void assertTakenBack(ToyRuntime runtime) throws InterruptedException {
    assertThat(runtime.awaitLog("probation: took back")).contains("sha256", "the toy broke");
    assertThat(runtime.serving()).containsExactly("toy.codec 1.0.0");
    assertThat(runtime.toyBundles()).hasSize(1);
  }

  @Test
  void aCrashGivesThePreviousVersionsResultAndTakesTheUpdateBack() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.install(new ToyJar(1, Flaw.MAGENTA).asRival().with("Toy-Ranking", -1));
      runtime.install(new ToyJar(2, Flaw.CRASHES));

      Image image = runtime.registry.create(ODD);

      assertThat(image.argb(39, 29)).isEqualTo(ToyJar.ORANGE);
      assertThat(image.warnings()).singleElement().asString().contains("2.0.0 crashed");
      runtime.pixmount.uninstall("toy.rival");
      assertTakenBack(runtime);
    }
  }

  @Test
  void installingTheSameJarAgainLeavesItOnProbation() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.pixmount.install(runtime.install(new ToyJar(2, Flaw.CRASHES)));
      assertThat(runtime.registry.create(ODD).argb(0, 0)).isEqualTo(ToyJar.ORANGE);
      assertTakenBack(runtime);
    }
  }

  @Test
  void aRivalThatCrashesIsTakenBackToo() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.install(new ToyJar(1, Flaw.CRASHES).asRival());
      assertThat(runtime.registry.create(ODD).argb(0, 0)).isEqualTo(ToyJar.ORANGE);
      assertTakenBack(runtime);
    }
  }

  @Test
  void thePreviousVersionGoesOnFromTheFrameThatCrashed() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.install(new ToyJar(2, Flaw.CRASHES_IN_A_LATER_FRAME));

      List<Long> delays = new ArrayList<>();
      try (Frames frames = runtime.registry.frames(ODD, ReadOptions.thumbnail(20, 20))) {
        for (var next = frames.next(); next.isPresent(); next = frames.next()) {
          assertThat(next.get().argb(19, 14)).isEqualTo(ToyJar.ORANGE);
          delays.add(next.get().delay().toMillis());
        }
      }

      assertThat(delays).containsExactly(100L, 200L, 300L, 400L);
      assertTakenBack(runtime);
    }
  }

  @Test
  void aWriteThatCrashesAfterItsLastByteStartsAgain() throws Exception {
    List<Image> images =
        IntStream.range(0, 3)
            .mapToObj(seed -> Pictures.noise(Toy.ODD_WIDTH, 400, Layout.RGBA, seed))
            .toList();
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      var right = new ByteArrayOutputStream();
      runtime.registry.write(Frames.of(images, 0), "toy", right, WriteOptions.defaults());
      runtime.install(new ToyJar(2, Flaw.CRASHES_IN_WRITING));

      var out = new ByteArrayOutputStream();
      runtime.registry.write(Frames.of(images, 0), "toy", out, WriteOptions.defaults());

      assertThat(out.toByteArray()).isEqualTo(right.toByteArray());
      assertTakenBack(runtime);
    }
  }

  @Test
  void aWriteThatIsTooLargeToHoldBackFails() throws Exception {
    Image image = Pictures.noise(Toy.ODD_WIDTH, 4000, Layout.RGBA, 0);
    try (var runtime = new ToyRuntime(folder, Map.of("memory.budget-bytes", "12000000"))) {
      runtime.install(new ToyJar(2, Flaw.CRASHES_IN_WRITING));
      assertThatThrownBy(
              () ->
                  runtime.registry.write(
                      image, "toy", OutputStream.nullOutputStream(), WriteOptions.defaults()))
          .hasMessageContaining("the toy broke");
    }
  }

  @Test
  void aFileThatBothVersionsCrashOnTakesNothingBack() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.install(new ToyJar(2, Flaw.CRASHES));
      runtime.install(new ToyJar(3, Flaw.CRASHES));

      assertThatThrownBy(() -> runtime.registry.create(ODD)).hasMessageContaining("crashed");

      assertThat(runtime.awaitLog("3.0.0 crashed"))
          .contains("the toy broke\n\tat ", "toy.Flaw.meetOddFile(Flaw.java:");
      runtime.pixmount.uninstall("dev.pixmount.gif"); // a change waits for those before it
      assertThat(runtime.serving()).containsExactly("toy.codec 3.0.0");
    }
  }

  @Test
  void thePreviousVersionGetsNoFileThatTheNewOneRefuses() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.install(new ToyJar(2, Flaw.READS_MORE));
      runtime.install(new ToyJar(3, Flaw.NONE));
      assertThatThrownBy(() -> runtime.registry.create(Source.of(ToyJar.picture(Toy.NEW, 1))))
          .hasMessageContaining("too new");
    }
  }

  @Test
  void afterwardsThePreviousVersionIsCollectedAndACrashIsAFailure() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of("swap.probation-ms", "50"))) {
      runtime.registry.create(ODD);
      var loader =
          new WeakReference<>(
              runtime.toyBundles().get(0).adapt(BundleWiring.class).getClassLoader());
      runtime.install(new ToyJar(2, Flaw.CRASHES));

      runtime.awaitLog("toy.codec 2.0.0 has passed its probation");

      assertThat(runtime.toyBundles()).hasSize(1);
      assertThatThrownBy(() -> runtime.registry.create(ODD)).hasMessageContaining("crashed");
      for (int i = 0; i < 100 && loader.get() != null; i++) {
        System.gc();
      }
      assertThat(loader.get()).isNull();
    }
  }

  @Test
  void uninstallingAVersionOnProbationTakesThePreviousOneAlong() throws Exception {
    try (var runtime = new ToyRuntime(folder, Map.of())) {
      runtime.install(new ToyJar(2, Flaw.NONE));
      assertThat(runtime.pixmount.uninstall(ToyJar.NAME)).isTrue();
      assertThat(runtime.toyBundles()).isEmpty();
    }
  }
}
