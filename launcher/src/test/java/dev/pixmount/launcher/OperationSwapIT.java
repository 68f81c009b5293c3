package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.OperationInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.launcher.toy.ToyOperations;
import dev.pixmount.launcher.toy.ToyOperations.Fault;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.wiring.BundleWiring;

/** Operations come, are tried, are updated and go, as formats do. */
@Timeout(120)
class OperationSwapIT {
  private static final String NAME = "toy.operations";
  private static final Source ANIMATION = Source.of(ToyJar.picture('A', 4));
  private static final int REDDER = ToyJar.ORANGE + (5 << 16);

  @TempDir static Path folder;
  private static ToyRuntime runtime;
  private static Gate gate;

  @BeforeAll
  static void start() throws IOException {
    runtime = new ToyRuntime(folder, Map.of());
    gate = new Gate();
  }

  @AfterAll
  static void stop() throws IOException {
    runtime.close();
    gate.close();
  }

  @BeforeEach
  void installASoundVersion() throws IOException {
    runtime.install(version(1, Fault.NONE));
  }

  @AfterEach
  void removeEveryVersion() throws IOException {
    runtime.pixmount.uninstall("toy.rival");
    runtime.pixmount.uninstall(NAME);
  }

  private static ToyJar version(int number, Fault fault) {
    return ToyJar.ofOperations(number, fault).waitingAt(gate);
  }

  private static ReadOptions redden(String how) {
    return ReadOptions.defaults().withFilter("redden", 5, how);
  }

  private static OperationInfo serving() throws ImageException {
    return runtime.registry.operationFor(Filter.of("redden"));
  }

  @Test
  void anOperationIsListedAndCountedUntilItsBundleGoes() throws IOException {
    List<Image> frames = Pictures.all(runtime.registry.frames(ANIMATION, redden("plain")));

    assertThat(frames).extracting(frame -> frame.argb(0, 0)).containsOnly(REDDER).hasSize(4);
    assertThat(frames.get(3).warnings())
        .containsExactly("frame 0", "frame 1", "frame 2", "frame 3");
    OperationInfo listed = serving();
    assertThat(List.of(listed.provider(), listed.version(), listed.calls(), listed.failures()))
        .containsExactly(NAME, "1.0.0", 1L, 0L);
    assertThat(listed.digest()).isEqualTo(ToyJar.digest(folder.resolve("toy.jar")));
    assertThat(listed.time()).isPositive();
    assertThat(runtime.serving()).containsExactly("toy.codec 1.0.0");

    runtime.pixmount.uninstall(NAME);

    assertThat(runtime.registry.operations()).noneMatch(each -> each.provider().equals(NAME));
    assertThatThrownBy(() -> runtime.registry.create(ANIMATION, redden("plain")))
        .hasMessageStartingWith("there is no operation 'redden' (operations now: blur, ");
  }

  @Test
  void theTrialRefusesAVersionThatFallsShort() throws IOException {
    Map.of(
            Fault.DOES_NOTHING, "it does not run redden(60) as the running version does",
            Fault.ALWAYS_CRASHES, "the toy broke",
            Fault.TAKES_LESS, "it does not take redden(60), as the running version does",
            Fault.LACKS_ONE, "it lacks the running version's operation brightest",
            Fault.MISDECLARES, "the registry does not accept its operation: 'lots..more'")
        .forEach(
            (fault, reason) ->
                assertThatThrownBy(() -> runtime.install(version(2, fault)))
                    .hasMessageContaining(reason));
    assertThatThrownBy(() -> runtime.install(version(1, Fault.DOES_NOTHING).asRival()))
        .hasMessageContaining("as the running version does");

    assertThat(List.of(serving().provider(), serving().version(), serving().calls()))
        .containsExactly(NAME, "1.0.0", 0L);
  }

  @Test
  void onlyARivalMayChooseAnotherRegion() throws IOException {
    assertThatThrownBy(() -> runtime.install(version(2, Fault.CHOOSES_OTHERWISE)))
        .hasMessageContaining("it does not run brightest() as the running version does");

    runtime.install(version(1, Fault.CHOOSES_OTHERWISE).asRival());

    assertThat(runtime.registry.create(ANIMATION, ReadOptions.defaults().withFilter("brightest")))
        .hasToString("Image[2x2 RGBA]");
  }

  @Test
  void withoutTheComparisonAVersionMayDifferButMustStillRun() throws IOException {
    try (var own = new ToyRuntime(folder, Map.of("swap.compare", "false"))) {
      own.install(version(1, Fault.NONE));
      own.install(version(2, Fault.DOES_NOTHING));
      own.install(version(3, Fault.TAKES_LESS));

      assertThatThrownBy(() -> own.install(version(4, Fault.ALWAYS_CRASHES)))
          .hasMessageContaining("the toy broke");
      assertThatThrownBy(() -> own.install(version(5, Fault.LACKS_ONE)))
          .hasMessageContaining("it lacks");
      assertThat(own.registry.operationFor(Filter.of("redden")).version()).isEqualTo("3.0.0");
    }
  }

  @Test
  void aNewOperationMustRunItsOwnExamples() throws IOException {
    runtime.pixmount.uninstall(NAME);
    assertThatThrownBy(() -> runtime.install(version(1, Fault.ALWAYS_CRASHES)))
        .hasMessageContaining("it does not run redden(60)");
  }

  @Test
  void aCrashOnProbationGivesThePreviousVersionAnUntouchedFrame() throws Exception {
    for (Fault fault : List.of(Fault.CRASHES, Fault.CRASHES_IN_A_LATER_FRAME)) {
      runtime.install(version(2, fault));

      List<Image> frames = Pictures.all(runtime.registry.frames(ANIMATION, redden("odd")));

      assertThat(frames).extracting(frame -> frame.argb(0, 0)).containsOnly(REDDER).hasSize(4);
      assertThat(frames.get(3).warnings()).anyMatch(each -> each.contains("2.0.0 crashed"));
      assertThat(runtime.awaitLog("probation: took back")).contains("the toy broke");
      assertThat(serving().version()).isEqualTo("1.0.0");
    }
  }

  @Test
  void aRivalThatCrashesPassesTheCallOnAndIsTakenBack() throws Exception {
    runtime.install(version(1, Fault.CRASHES).asRival());
    assertThat(serving().provider()).isEqualTo("toy.rival");

    assertThat(runtime.registry.create(ANIMATION, redden("odd")).argb(0, 0)).isEqualTo(REDDER);

    runtime.awaitLog("probation: took back");
    assertThat(serving().provider()).isEqualTo(NAME);
  }

  @Test
  void framesOfSeveralSizesAreTheOperationsCrash() throws IOException {
    runtime.pixmount.uninstall(NAME);
    runtime.install(version(1, Fault.GROWS));

    assertThatThrownBy(() -> Pictures.all(runtime.registry.frames(ANIMATION, redden("odd"))))
        .isInstanceOfSatisfying(
            ImageException.class,
            e -> assertThat(e.kind()).isEqualTo(ImageException.Kind.PROVIDER_FAILED))
        .hasMessageContaining("it gave 11x10 RGBA after 10x10 RGBA");
    assertThat(serving().failures()).isOne();
  }

  @Test
  void aRunningCallEndsOnItsVersionWhileNewOnesGoToTheUpdate() throws Exception {
    var slow = new FutureTask<>(() -> runtime.registry.create(ANIMATION, redden("slow")));
    new Thread(slow).start();
    try (Socket waiting = gate.awaitCodec()) {
      runtime.install(version(2, Fault.NONE));
      runtime.registry.create(ANIMATION, redden("plain"));

      assertThat(List.of(serving().version(), serving().calls())).containsExactly("2.0.0", 1L);
      assertThat(slow).isNotDone();
      waiting.shutdownOutput();
    }
    assertThat(slow.get().argb(0, 0)).isEqualTo(REDDER);
  }

  @Test
  void framesThatOutlastTheDrainAreCancelledAndHoldNoClasses() throws Exception {
    try (var own = new ToyRuntime(folder, Map.of("swap.drain-ms", "50"))) {
      own.install(version(1, Fault.NONE));
      var loader = new WeakReference<>(loaderOfOperations(own));
      try (Frames frames = own.registry.frames(ANIMATION, redden("plain"))) {
        frames.next();

        own.pixmount.uninstall(NAME);

        while (loader.get() != null && !Thread.currentThread().isInterrupted()) {
          System.gc();
        }
        assertThatThrownBy(frames::next).hasMessageContaining("the call was cancelled: redden");
      }
    }
  }

  private static ClassLoader loaderOfOperations(ToyRuntime own) throws ClassNotFoundException {
    return own.toyBundles().stream()
        .filter(bundle -> bundle.getSymbolicName().equals(NAME))
        .findFirst()
        .orElseThrow()
        .adapt(BundleWiring.class)
        .getClassLoader()
        .loadClass(ToyOperations.class.getName())
        .getClassLoader();
  }
}
