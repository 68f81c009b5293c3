package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the next start makes of a change that was on probation. */
@Timeout(180)
class RestartIT {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(folder).withoutLibheif();
    new ToyJar(1, Flaw.NONE).save(folder.resolve("one.jar"));
    Files.write(folder.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
  }

  /** Returns what the start after that says of its formats and their earlier versions. */
  private String assertRunsTheFirstVersionAndSaysWhy(Path bad) throws Exception {
    Cli.Result next = cli.pipe("formats\nconvert odd.toy odd.png");
    assertThat(next.status()).isZero();
    assertThat(next.out()).containsPattern("toy.codec +1.0.0").doesNotContain("2.0.0");
    assertThat(next.err())
        .contains("restart: took back toy.", "2.0.0", ToyJar.digest(bad), "ended unasked")
        .hasLineCount(1);
    String later = cli.pipe("formats\nrollback --list").clean();
    assertThat(later).containsPattern("toy.codec +1.0.0");
    return later;
  }

  @ParameterizedTest
  @CsvSource({"HALTS, update toy.codec", "EXITS, update toy.codec", "HALTS, start"})
  void aVersionThatEndsTheProcessIsTakenBack(Flaw flaw, String command) throws Exception {
    var jar = new ToyJar(2, flaw);
    Path bad = (command.equals("start") ? jar.asRival() : jar).save(folder.resolve("two.jar"));

    cli.pipe("start one.jar\n" + command + " two.jar\nconvert odd.toy odd.png");

    assertThat(folder.resolve("odd.png")).doesNotExist();
    assertThat(assertRunsTheFirstVersionAndSaysWhy(bad)).contains("no earlier version");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDroppedJarThatEndsTheProcessStaysOutEvenIfThatWasInItsTrial(boolean inTrial)
      throws Exception {
    Path dropped = new ToyJar(1, Flaw.NONE).save(cli.home().resolve("bundles/toy.jar"));
    try (var shell = new LiveShell(cli)) {
      shell.run(inTrial ? "convert odd.toy first.png" : "formats");
      new ToyJar(2, Flaw.HALTS).save(dropped);
      if (!inTrial) {
        shell.until("started toy.codec 2.0.0");
        shell.send("convert odd.toy odd.png");
      }
      assertThat(shell.process().waitFor()).isEqualTo(134);
    }
    assertRunsTheFirstVersionAndSaysWhy(dropped);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "stop 0", "SIGTERM"})
  void anOrderlyStopConfirms(String how) throws Exception {
    new ToyJar(2, Flaw.NONE).save(folder.resolve("two.jar"));
    try (var shell = new LiveShell(cli)) {
      assertThat(shell.run("start one.jar\nupdate toy.codec two.jar")).contains("on probation");
      if (how.equals("SIGTERM")) {
        shell.process().toHandle().destroy();
      } else {
        shell.send(how);
      }
      assertThat(shell.process().waitFor()).isZero();
    }
    assertThat(cli.pipe("lb -s toy").clean()).containsOnlyOnce("toy.codec").contains("2.0.0");
  }

  @Test
  void aBundleThatIsOnlyStoppedAndStartedIsNotOnProbation() throws Exception {
    new ToyJar(2, Flaw.NONE).asRival().save(folder.resolve("two.jar"));
    cli.pipe("start one.jar two.jar");
    try (var shell = new LiveShell(cli)) {
      shell.run("stop toy.rival\nstart toy.rival");
    }
    assertThat(cli.pipe("formats").clean()).contains("toy.rival");
  }

  @Test
  void aDroppedJarThatWasRefusedStaysRefused() throws Exception {
    Path dropped = new ToyJar(1, Flaw.NONE).save(cli.home().resolve("bundles/toy.jar"));
    try (var shell = new LiveShell(cli)) {
      shell.run("convert odd.toy odd.png");
      new ToyJar(2, Flaw.SPOILS_ODD_FILES).save(dropped);
      shell.until("is not used");
    }
    Cli.Result next = cli.pipe("formats");
    assertThat(next.out()).containsPattern("toy.codec +1.0.0");
    assertThat(next.err()).contains("is not used", "odd.toy").hasLineCount(1);
  }

  @Test
  void anOlderDroppedJarServesAgainWhenTheDifferentNewerOneIsDeleted() throws Exception {
    new ToyJar(1, Flaw.NONE).save(cli.home().resolve("bundles/a.jar"));
    Path newer = new ToyJar(2, Flaw.SWAPS_CHANNELS).save(cli.home().resolve("bundles/b.jar"));
    try (var shell = new LiveShell(cli)) {
      shell.run("formats");
      Files.delete(newer);
      assertThat(shell.until("started toy.codec 1.0.0")).contains("removed toy.codec 2.0.0");
    }
  }

  @Test
  void aVersionThatHasPassedItsProbationSurvivesAKill() throws Exception {
    new ToyJar(2, Flaw.NONE).save(folder.resolve("two.jar"));
    try (var shell = new LiveShell(cli)) {
      shell.send("config swap.probation-ms 1\nstart one.jar\nupdate toy.codec two.jar");
      shell.until("has passed its probation");
    }
    assertThat(cli.pipe("formats").clean()).containsPattern("toy.codec +2.0.0");
  }
}
