package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;

/** Which versions of a codec get through their trial. */
@Timeout(120)
class TrialIT {
  private static final String FIRST = "toy.codec 1.0.0";
  private static final String SECOND = "toy.codec 2.0.0";

  /** For tests after which the first version must still be all that there is. */
  @AutoClose private static ToyRuntime unchanged;

  @TempDir Path folder;

  @BeforeAll
  static void startTheSharedOne(@TempDir Path own) throws IOException {
    unchanged = new ToyRuntime(own, Map.of());
  }

  private ToyRuntime start(String... settings) throws IOException {
    Map<String, String> all = new HashMap<>();
    for (int i = 0; i < settings.length; i += 2) {
      all.put(settings[i], settings[i + 1]);
    }
    return new ToyRuntime(folder, all);
  }

  private static void assertRefused(ToyRuntime runtime, ToyJar jar, String... words) {
    assertThatThrownBy(() -> runtime.install(jar))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(words);
    assertThat(runtime.serving()).containsExactly(FIRST);
    assertThat(runtime.toyBundles()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "MAGENTA | the built-in picture of 83x59 (RGB): the size is 1x1 instead of 83x59",
        "SWAPS_CHANNELS | on average",
        "BRIGHTENS | the pixels differ by 8 of 255 on average, where 4 is allowed",
        "SPOILS_AN_EDGE | a part of the picture differs by 25 of 255, where 12 is allowed",
        "SPOILS_A_PIXEL | where 48 is allowed",
        "DROPS_ALPHA | (RGBA)",
        "SPOILS_THUMBNAILS | as a thumbnail",
        "SPOILS_TINY_THUMBNAILS | as a thumbnail",
        "WRITES_NEW_FILES | this toy is too new",
        "SPOILS_WIDE_PICTURES | 1283x257",
        "SPOILS_LATER_FRAMES | (animation): in frame 3",
        "LOSES_A_FRAME | the number of frames is 3 instead of 4",
        "HURRIES | the delay is 0 ms instead of 50",
        "WRITES_WRONG | it does not write toy correctly",
        "PASSES_ON | this toy is for the other"
      })
  void aWrongVersionIsRefusedWithThePictureAndTheDifference(Flaw flaw, String words) {
    assertRefused(unchanged, new ToyJar(2, flaw), "toy.jar was not installed", words);
  }

  @Test
  void aVersionThatRoundsDifferentlyOrReadsMorePasses() throws Exception {
    Path samples = Files.createDirectory(folder.resolve("samples"));
    Files.write(samples.resolve("new.toy"), ToyJar.picture(Toy.NEW, 1));
    Files.copy(Cli.SAMPLES.resolve("badge.png"), samples.resolve("badge.png"));
    try (var runtime = start("swap.samples", samples.toString())) {
      runtime.install(new ToyJar(2, Flaw.ROUNDS));
      assertThat(runtime.serving()).containsExactly(SECOND);
      Path jar = runtime.install(new ToyJar(3, Flaw.READS_MORE));

      assertThat(runtime.awaitLog("3.0.0"))
          .isEqualTo(
              "Pixmount.install: started toy.codec 3.0.0 (%s), was 2.0.0, sha256 %s; compared on 8 pictures, on probation for 300000 ms",
              jar, ToyJar.digest(jar));
      assertThat(runtime.format().digest()).isEqualTo(ToyJar.digest(jar));
    }
  }

  @Test
  void theLastEightFilesThatWereReadAreCompared() throws IOException {
    Path odd = Files.write(folder.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
    try (var runtime = start()) {
      runtime.registry.create(Source.of(odd));
      for (int i = 1; i <= 8; i++) {
        assertRefused(runtime, new ToyJar(2, Flaw.SPOILS_ODD_FILES), odd + ": the pixels differ");
        Path plain = Files.write(folder.resolve(i + ".toy"), ToyJar.picture('-', 1));
        runtime.registry.frames(Source.of(plain), ReadOptions.defaults()).close();
      }
      Files.delete(folder.resolve("8.toy"));

      runtime.install(new ToyJar(2, Flaw.SPOILS_ODD_FILES));
      assertThat(runtime.serving()).containsExactly(SECOND);
    }
  }

  @Test
  void theFolderOfSamplesIsComparedAndMustBeThere() throws IOException {
    Path samples = folder.resolve("samples");
    try (var runtime = start("swap.samples", samples.toString())) {
      assertRefused(runtime, new ToyJar(2, Flaw.NONE), "swap.samples", "no such file or folder");
      Path odd = Files.createDirectories(samples.resolve("deep")).resolve("odd");
      Files.write(odd, ToyJar.picture(Toy.ODD, 3));

      assertRefused(runtime, new ToyJar(2, Flaw.SPOILS_ODD_FILES), odd.toString());
      assertRefused(runtime, new ToyJar(2, Flaw.CRASHES_IN_A_LATER_FRAME), "the toy broke");
    }
  }

  @Test
  void limitsForCallersLeaveTheTrialItsPictures() throws IOException {
    try (var runtime = start("limit.pixels", "1", "formats.allow", "png")) {
      assertRefused(runtime, new ToyJar(2, Flaw.SPOILS_WIDE_PICTURES), "1283x257");
    }
  }

  @Test
  void withoutTheComparisonADifferentVersionPassesButNoBrokenOne() throws IOException {
    try (var runtime = start("swap.compare", "false")) {
      assertRefused(runtime, new ToyJar(2, Flaw.PASSES_ON), "does not read toy");
      runtime.install(new ToyJar(2, Flaw.SWAPS_CHANNELS));
      assertThat(runtime.serving()).containsExactly(SECOND);
      runtime.install(new ToyJar(3, Flaw.WRITES_NEW_FILES));
      assertThat(runtime.serving()).containsExactly("toy.codec 3.0.0");
    }
  }

  @Test
  void aRivalIsTriedWhateverItCallsTheFormatAndMayPassPicturesOn() throws IOException {
    try (var runtime = start()) {
      assertRefused(runtime, new ToyJar(1, Flaw.MAGENTA).asRival(), "does not read toy");
      assertRefused(runtime, new ToyJar(1, Flaw.WRITES_WRONG).asRival(), "does not write toy");
      assertRefused(
          runtime, new ToyJar(1, Flaw.MAGENTA).asRival().with("Toy-Format", "fun"), "read toy");

      runtime.install(new ToyJar(1, Flaw.PASSES_ON).asRival());
      assertThat(runtime.serving()).containsExactly("toy.rival 1.0.0", FIRST);
    }
  }

  @Test
  void anEqualInRankIsTriedAndDoesNotOvertakeANewVersion() throws IOException {
    try (var runtime = start()) {
      assertRefused(runtime, new ToyJar(1, Flaw.MAGENTA).asRival().with("Toy-Ranking", 0), "1x1");
      runtime.install(new ToyJar(1, Flaw.ROUNDS).asRival().with("Toy-Ranking", 0));
      runtime.install(new ToyJar(2, Flaw.NONE));
      assertThat(runtime.serving()).containsExactly(SECOND, "toy.rival 1.0.0");
    }
  }

  @Test
  void whatTheReplacedVersionPassesOnIsHeldAgainstTheProviderBehindIt() throws IOException {
    try (var runtime = start()) {
      runtime.install(new ToyJar(1, Flaw.PASSES_ON).asRival());
      for (Flaw flaw : List.of(Flaw.MAGENTA, Flaw.BRIGHTENS)) {
        assertThatThrownBy(() -> runtime.install(new ToyJar(2, flaw).asRival()))
            .hasMessageContaining("does not read toy");
      }
      runtime.install(new ToyJar(2, Flaw.NONE).asRival());
      assertThat(runtime.serving()).containsExactly("toy.rival 2.0.0", FIRST);
    }
  }

  @Test
  void aNarrowerSignatureIsRefused() throws IOException {
    try (var runtime = start()) {
      assertRefused(
          runtime,
          new ToyJar(2, Flaw.NONE).with("Toy-Signature", "54 4F 59 2D"),
          "all kinds of toy");
    }
  }

  @Test
  void aFileThatIsReadOftenStaysAmongTheRecent() throws IOException {
    Path odd = Files.write(folder.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
    try (var runtime = start()) {
      for (int i = 1; i <= 8; i++) {
        runtime.registry.create(Source.of(odd));
        runtime.registry.create(
            Source.of(Files.write(folder.resolve(i + ".toy"), ToyJar.picture('-', 1))));
      }
      assertRefused(runtime, new ToyJar(2, Flaw.SPOILS_ODD_FILES), "odd.toy");
    }
  }

  @Test
  void goingBackToAJarThatServedNeedsNoComparisonButGoingOnAgainDoes() throws IOException {
    Path odd = Files.write(folder.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
    try (var runtime = start()) {
      Path good = Files.copy(folder.resolve("toy.jar"), folder.resolve("good.jar"));
      Path bad = runtime.install(new ToyJar(2, Flaw.SPOILS_ODD_FILES));
      runtime.registry.create(Source.of(odd));

      runtime.pixmount.install(good);

      assertThat(runtime.serving()).containsExactly(FIRST);
      assertThatThrownBy(() -> runtime.pixmount.install(bad)).hasMessageContaining("odd.toy");
    }
  }

  @Test
  void aSingletonIsTriedLikeAnyOther() throws IOException {
    String singleton = ToyJar.NAME + ";singleton:=true";
    try (var runtime = start()) {
      runtime.install(new ToyJar(1, Flaw.ROUNDS).with("Bundle-SymbolicName", singleton));
      assertThatThrownBy(
              () ->
                  runtime.install(
                      new ToyJar(2, Flaw.MAGENTA).with("Bundle-SymbolicName", singleton)))
          .hasMessageContaining("the size is 1x1");
      runtime.install(new ToyJar(2, Flaw.NONE).with("Bundle-SymbolicName", singleton));
      assertThat(runtime.serving()).containsExactly(SECOND);
    }
  }

  @Test
  void aCandidateGetsNoLiveCallAndAnInterruptTakesItOut() throws Exception {
    try (var gate = new Gate();
        var runtime = start()) {
      var arrivals = new LinkedBlockingQueue<String>();
      runtime.registry.listen(format -> arrivals.add(format.provider()), format -> {});
      ToyJar jar = new ToyJar(2, Flaw.WAITS_IN_READING).with("Toy-Ranking", 99).waitingAt(gate);
      var install =
          new FutureTask<>(
              () -> {
                assertThatThrownBy(() -> runtime.install(jar))
                    .isInstanceOf(InterruptedIOException.class);
                return Thread.interrupted();
              });
      var installer = new Thread(install);
      installer.start();

      try (Socket onTrial = gate.awaitCodec()) {
        assertThat(onTrial.isConnected()).isTrue();
        assertThat(runtime.serving()).containsExactly(FIRST);
        assertThat(runtime.registry.create(Source.of(ToyJar.picture('-', 1))).warnings()).isEmpty();
        assertThat(runtime.format().calls()).isEqualTo(1);
        installer.interrupt();

        assertThat(install.get()).as("the thread stays interrupted").isTrue();
        assertThat(runtime.toyBundles()).extracting(Bundle::getVersion).hasToString("[1.0.0]");
        assertThat(arrivals).containsOnlyOnce(ToyJar.NAME);
      }
    }
  }

  @Test
  void whatTheRegistryRunsOnCannotBeChanged() throws IOException {
    try (var runtime = start()) {
      for (String jar :
          List.of(
              "lib/runtime/org.apache.felix.scr.jar",
              "lib/runtime/org.apache.felix.log.jar",
              "lib/runtime/org.osgi.util.promise.jar",
              "bundles/pixmount-registry.jar")) {
        assertThatThrownBy(() -> runtime.pixmount.install(Cli.DISTRIBUTION.resolve(jar)))
            .hasMessageContaining("it is part of the runtime");
      }
      assertThatThrownBy(() -> runtime.pixmount.uninstall("org.apache.felix.scr"))
          .hasMessageContaining("it is part of the runtime");
      assertThat(runtime.registry.create(Source.of(ToyJar.picture('-', 1))).width()).isEqualTo(40);
    }
  }
}
