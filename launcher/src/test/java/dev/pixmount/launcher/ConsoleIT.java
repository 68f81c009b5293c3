package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the shell says, and the ways to change bundles from it. */
@Timeout(120)
class ConsoleIT {
  private static final Path SUNSET = Cli.SAMPLES.resolve("sunset.gif");

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void prepare() {
    cli = new Cli(folder).withoutLibheif();
  }

  @Test
  void mistakesAreExplainedWithoutJava() throws Exception {
    Files.write(folder.resolve("bad.jar"), GifJar.unresolvable());
    Map<String, String> answers =
        Map.of(
            "fromats", "there is no command 'fromats'; did you mean formats?",
            "stop 99", "there is no bundle 99",
            "headers 99", "there is no bundle 99",
            "uninstall nothing", "there is no bundle nothing",
            "install none.jar", "none.jar was not installed: no such file or folder",
            "start bad.jar", "it needs the package no.such.thing, which no bundle provides",
            "stop org.apache.felix.gogo.runtime", "runs this shell",
            "config limit.pixel 5", "the nearest is limit.pixels",
            "nonsense | grep a", "pixmount: Command not found",
            "lb a b c", "lb does not take these arguments");
    try (var shell = new LiveShell(cli)) {
      for (var answer : answers.entrySet()) {
        assertThat(shell.run(answer.getKey()))
            .contains(answer.getValue())
            .doesNotContain("Exception", "null", "java.");
      }
    }
  }

  @Test
  void aCommandThatHasLeftIsNotSuggested() throws Exception {
    assertThat(cli.pipe("stop dev.pixmount.shell\nthumbnail").err())
        .contains("there is no command 'thumbnail'; try help");
  }

  @Test
  void helpIsShortAndDescribesOurCommands() throws Exception {
    try (var shell = new LiveShell(cli)) {
      assertThat(shell.run("help").lines().count()).isLessThan(24);
      assertThat(shell.run("help update")).contains("update BUNDLE [JAR]", "Try a new jar");
      assertThat(shell.run("help thumbnail")).contains("--size");
      assertThat(shell.run("help headers")).contains("display bundle headers");
      assertThat(shell.run("help all")).contains("scr:list", "felix:lb");
    }
  }

  @Test
  void configShowsEachValueAndItsSource() throws Exception {
    assertThat(
            cli.with("JAVA_OPTS", "-Dpixmount.limit.frames=7")
                .pipe("config limit.scans 9\nconfig")
                .clean())
        .contains(
            "limit.pixels = 256000000 (default)",
            "limit.frames = 7 (from the property pixmount.limit.frames)",
            "limit.scans = 9 (set with config)");
  }

  @Test
  void updateTakesOnlyAJarThatPassesItsTrial() throws Exception {
    Map<String, byte[]> bad = new HashMap<>(GifJar.fallingShort());
    bad.put("no.such.thing", GifJar.unresolvable());
    bad.put("fails to start", GifJar.failingToStart());
    bad.put("incomplete", Arrays.copyOf(GifJar.version("2.0.0"), 5000));
    bad.put(
        "it is dev.pixmount.png, not dev.pixmount.gif",
        Files.readAllBytes(Cli.DISTRIBUTION.resolve("bundles/pixmount-png.jar")));
    try (var shell = new LiveShell(cli)) {
      String id = shell.idOf("dev.pixmount.gif");
      for (var jar : bad.entrySet()) {
        Files.write(folder.resolve("gif.jar"), jar.getValue());
        assertThat(shell.run("update " + id + " gif.jar\nformats\ninfo " + SUNSET))
            .contains("nothing was changed", jar.getKey(), "6 frames")
            .containsPattern("gif +" + Cli.VERSION)
            .containsOnlyOnce("dither");
      }
      Files.write(folder.resolve("gif.jar"), GifJar.version("2.0.0"));
      assertThat(shell.run("update " + id + " gif.jar\nformats"))
          .containsPattern("gif +2.0.0")
          .containsOnlyOnce("dither");
      assertThat(shell.idOf("dev.pixmount.gif")).isEqualTo(id);
      shell.send("exit");
      shell.process().waitFor();
    }
    assertThat(cli.pipe("rollback dev.pixmount.gif").changed())
        .contains("is back at " + Cli.VERSION);
  }

  @Test
  void anUpdatedBundleThatHidesANewerShippedOneIsReportedAtStart() throws Exception {
    Files.write(folder.resolve("gif.jar"), GifJar.version("1.0.1"));
    cli.pipe("update dev.pixmount.gif gif.jar").changed();
    String said = cli.pipe("lb").err();
    assertThat(said)
        .contains("dev.pixmount.gif 1.0.1", "hides the newer " + Cli.VERSION)
        .hasLineCount(1);
    cli.pipe(said.substring(said.indexOf("update ")));
    assertThat(cli.pipe("formats").clean()).containsPattern("gif +" + Cli.VERSION);
  }

  @Test
  void aShellWithNothingToSaveWritesNoState() throws Exception {
    cli.pipe("lb").clean();
    Files.createDirectories(cli.home().resolve("state/bundles.properties.draft/in the way"));
    assertThat(cli.pipe("formats").clean()).contains("gif");
  }

  @Test
  void theTerminalIsLeftAsItWasFound() throws Exception {
    try (var shell = new LiveShell(cli.inTerminal("stty -g >before; '%s'; stty -g >after"))) {
      shell.until("Ctrl-D leaves");
      shell.send("exit");
      assertThat(shell.process().waitFor()).isZero();
    }
    assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
  }

  @Test
  void aTerminalCompletesAndEndsWhenGogoIsStoppedUnderIt() throws Exception {
    try (var shell = new LiveShell(cli.inTerminal("stty cols 150 rows 40; '%s'"))) {
      shell.until("Ctrl-D leaves");
      shell.send("config limit.sc\t");
      shell.until("= 256");
      shell.send("stop dev.pixmount.gi\t\ninfo " + SUNSET);
      shell.until("no format here reads");
      shell.send("stop 99");
      assertThat(shell.until("there is no bundle 99")).doesNotContain("Exception");
      shell.send("felix:stop org.apache.felix.gogo.runtime");
      shell.until("Gogo has been stopped");
      assertThat(shell.process().waitFor()).isEqualTo(1);
    }
  }
}
