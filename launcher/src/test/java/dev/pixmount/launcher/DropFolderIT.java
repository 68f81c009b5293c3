package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DropFolderIT {
  @TempDir Path folder;
  private Cli cli;
  private Path drop;

  @BeforeEach
  void prepare() throws IOException {
    folder = Files.createDirectory(folder.resolve("with, a comma"));
    cli = new Cli(folder).withoutLibheif();
    drop = Files.createDirectories(cli.home().resolve("bundles"));
  }

  private void put(String name, byte[] jar) throws IOException {
    Files.move(
        Files.write(folder.resolve("draft"), jar),
        drop.resolve(name),
        StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void aJarTakesOverSurvivesBadReplacementsAndHandsBack() throws Exception {
    try (var shell = new LiveShell(cli)) {
      shell.run("formats");
      put("gif.jar", GifJar.version("2.0.0"));
      shell.until("started dev.pixmount.gif 2.0.0");
      assertThat(shell.run("formats")).containsPattern("gif +2.0.0").containsOnlyOnce("dither");

      byte[] corrupt = GifJar.corrupt("2.1.0");
      Map<String, byte[]> bad =
          Map.of(
              "incomplete",
              Arrays.copyOf(corrupt, 9000),
              "corrupt",
              corrupt,
              "no.such.thing",
              GifJar.unresolvable(),
              "GifFormat",
              GifJar.failingToStart(),
              "newer version",
              GifJar.version("0.9.0"));
      for (Map.Entry<String, byte[]> jar : bad.entrySet()) {
        put("gif.jar", jar.getValue());
        assertThat(shell.until("is not used")).contains("gif.jar", jar.getKey()).hasLineCount(1);
        assertThat(shell.run("formats"))
            .containsPattern("gif +2.0.0")
            .containsOnlyOnce("dither")
            .doesNotContain("pixmount: ");
      }

      put("gif.jar", GifJar.version("1.5.0"));
      shell.until("started dev.pixmount.gif 1.5.0");
      Files.delete(drop.resolve("gif.jar"));
      shell.until("removed dev.pixmount.gif 1.5.0");
      assertThat(shell.run("formats")).containsPattern("gif +" + Cli.VERSION);
    }
  }

  @Test
  void aDroppedBundleThatIsUninstalledByHandStaysOut() throws Exception {
    put("gif.jar", GifJar.version("2.0.0"));
    try (var shell = new LiveShell(cli)) {
      String id =
          shell
              .run("lb -l")
              .lines()
              .filter(line -> line.contains("|drop:"))
              .findFirst()
              .orElseThrow()
              .split("\\|")[0];
      assertThat(shell.run("stop " + id + "\nformats")).containsPattern("gif +" + Cli.VERSION);
      assertThat(shell.run("start " + id + "\nformats"))
          .containsPattern("gif +2.0.0")
          .containsOnlyOnce("dither");
      assertThat(shell.run("uninstall " + id + "\nformats")).containsPattern("gif +" + Cli.VERSION);
    }
    assertThat(cli.pipe("formats").clean()).containsPattern("gif +" + Cli.VERSION);
  }

  @Test
  void aPartOfTheRuntimeIsNotTakenFromTheFolder() throws Exception {
    Files.copy(
        Cli.DISTRIBUTION.resolve("lib/runtime/org.apache.felix.scr.jar"), drop.resolve("scr.jar"));
    Cli.Result result = cli.run("formats");
    assertThat(result.out()).contains("gif");
    assertThat(result.err()).contains("part of the runtime").hasLineCount(1);
  }

  @Test
  void theBridgeAndUnmodifiedTwelveMonkeysWorkInEveryCommand() throws Exception {
    Files.copy(Cli.DISTRIBUTION.resolve("optional/pixmount-imageio.jar"), drop.resolve("z.jar"));
    for (Path jar : FileTree.jars(Cli.TARGET.resolve("for-tests"))) {
      if (FileTree.name(jar).matches("(common|imageio)-.*")) {
        Files.copy(jar, drop.resolve(jar.getFileName()));
      }
    }
    // A lossless WebP of one transparent pixel: five prefix codes of one symbol each.
    Files.write(
        folder.resolve("a.webp"),
        HexFormat.of()
            .parseHex(
                "5249464624000000574542505650384c180000002f00000010888808" + "00".repeat(16)));
    assertThat(cli.run("formats").clean()).contains("webp", "tiff", "bmp");
    cli.run("convert", Cli.SAMPLES.resolve("badge.png"), "b.tif").clean();
    cli.run("thumbnail", "--out", "out", "a.webp", "b.tif").clean();
    assertThat(cli.run("info", "out").clean())
        .contains("a.webp: webp, 1x1", "b.tif: tiff, 256x256");
  }

  @Test
  void aJarThatFallsShortGetsOneLineAndTakesNothingDown() throws Exception {
    try (var shell = new LiveShell(cli)) {
      shell.run("formats");
      for (var jar : GifJar.fallingShort().entrySet()) {
        put("gif.jar", jar.getValue());
        assertThat(shell.until("is not used")).contains(jar.getKey()).hasLineCount(1);
        assertThat(shell.run("formats"))
            .containsPattern("gif +" + Cli.VERSION)
            .containsOnlyOnce("dither");
      }
    }
  }

  @Test
  void aSecondCopyIsReportedOnceAndStandsInForTheFirst() throws Exception {
    put("a.jar", GifJar.version("2.0.0"));
    put("b.jar", GifJar.version("2.0.0"));
    try (var shell = new LiveShell(cli)) {
      assertThat(shell.run("formats"))
          .containsOnlyOnce("b.jar in the drop folder is not used: a.jar is the same")
          .doesNotContain("removed");
      put("qoi.jar", Files.readAllBytes(Cli.TARGET.resolve("for-tests/pixmount-example-qoi.jar")));
      assertThat(shell.until("started dev.pixmount.example.qoi")).hasLineCount(1);
      Files.delete(drop.resolve("a.jar"));
      shell.until("started dev.pixmount.gif 2.0.0 (b.jar");
    }
  }

  @Test
  void aJarThatCrashesOnProbationIsTakenBackAndStaysOut() throws Exception {
    Files.write(folder.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
    put("toy.jar", new ToyJar(1, Flaw.NONE).bytes());
    try (var shell = new LiveShell(cli)) {
      shell.run("formats");
      put("toy.jar", new ToyJar(2, Flaw.CRASHES).bytes());
      shell.until("drop folder: started toy.codec 2.0.0 (toy.jar in the drop folder), was 1.0.0");
      shell.send("convert odd.toy odd.png");
      shell.until("probation: took back toy.codec 2.0.0");
      assertThat(shell.run("formats")).containsPattern("toy.codec +1.0.0");
      assertThat(folder.resolve("odd.png")).isNotEmptyFile();
    }
    assertThat(cli.pipe("formats").clean()).containsPattern("toy.codec +1.0.0");
  }

  @Test
  void aWrongJarIsRefusedUntilTheComparisonIsOffAndCanBeReplacedByTheOldOne() throws Exception {
    byte[] right = new ToyJar(1, Flaw.NONE).bytes();
    byte[] different = new ToyJar(2, Flaw.SWAPS_CHANNELS).bytes();
    put("toy.jar", right);
    try (var shell = new LiveShell(cli)) {
      shell.run("formats");
      put("toy.jar", different);
      assertThat(shell.until("is not used")).contains("refused toy.codec 2.0.0", "pixels differ");
      shell.run("config swap.compare false");
      put("toy.jar", different);
      shell.until("started toy.codec 2.0.0");
      shell.run("config swap.compare default");

      put("toy.jar", right);
      assertThat(shell.until("removed toy.codec 2.0.0")).contains("1.0.0 serves");
      assertThat(shell.run("lb -s toy")).containsOnlyOnce("|toy.codec");
    }
  }

  @Test
  void aJarThatWasUnreadableIsTriedOnceItIsReadable() throws Exception {
    assumeTrue(File.separatorChar == '/');
    put("toy.jar", new ToyJar(1, Flaw.NONE).bytes());
    Files.setPosixFilePermissions(drop.resolve("toy.jar"), Set.of());
    ProcessBuilder process = cli.process();
    if (Files.isReadable(drop.resolve("toy.jar"))) {
      // Root reads any file, unless it gives that right up.
      assumeTrue(Files.isExecutable(Path.of("/usr/bin/setpriv")));
      String rights = "=-dac_override,-dac_read_search";
      process.command(
          "setpriv", "--bounding-set" + rights, "--inh-caps" + rights, process.command().get(0));
    }
    try (var shell = new LiveShell(process)) {
      shell.until("is not used: permission denied");
      put("gif.jar", GifJar.version("2.0.0"));
      shell.until("started dev.pixmount.gif"); // so the watcher has seen both files

      Files.setPosixFilePermissions(
          drop.resolve("toy.jar"), PosixFilePermissions.fromString("r--r--r--"));
      assertThat(shell.until("started toy.codec")).doesNotContain("is not used");
    }
  }
}
