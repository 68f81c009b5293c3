package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.launcher.files.Jar;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ShellIT {
  private static final Path SUNSET = Cli.SAMPLES.resolve("sunset.gif");
  private static final Path QOI = Cli.TARGET.resolve("for-tests/pixmount-example-qoi.jar");

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void prepare() {
    cli = new Cli(folder).withoutLibheif();
  }

  @Test
  void pipedCommandsRunAndTheLastGivesTheStatus() throws Exception {
    Files.copy(SUNSET, folder.resolve("007"));
    assertThat(
            cli.pipe(
                    "\ufeff# a comment\r\nscr:list\r\neach [1] {\r\n info 007\r\n}\r\nconvert --option compression=1 007 a.png\r\n")
                .clean())
        .contains("GifFormat", "007: gif, 300x200");
    assertThat(cli.pipe("info nothing.gif").status()).isEqualTo(1);
  }

  @Test
  void pipedTextIsUtf8OrMarkedUtf16AndNeverGuessed() throws Exception {
    File wide =
        Files.writeString(folder.resolve("wide"), "echo été\r\n", StandardCharsets.UTF_16).toFile();
    File legacy = Files.writeString(folder.resolve("legacy"), "echo été\n", ISO_8859_1).toFile();
    assertThat(Cli.finish(cli.process().redirectInput(wide), "").clean()).startsWith("été");
    assertThat(Cli.finish(cli.process().redirectInput(legacy), "").err())
        .contains("save them as UTF-8");
  }

  @Test
  void aFormatLeavesAndComesBackInOneJvm() throws Exception {
    try (var shell = new LiveShell(cli)) {
      shell.run("uninstall " + shell.idOf("dev.pixmount.gif"));
      assertThat(shell.run("formats")).contains("png").doesNotContain("gif");
      assertThat(shell.run("info " + SUNSET)).contains("a GIF image, which no format here reads");
      shell.run("install " + Cli.DISTRIBUTION.resolve("bundles/pixmount-gif.jar").toUri());
      shell.run("start " + shell.idOf("dev.pixmount.gif"));
      assertThat(shell.run("info " + SUNSET)).contains("6 frames");
      shell.run("stop " + shell.idOf("dev.pixmount.png"));
      assertThat(shell.run("formats")).doesNotContain("png");

      assertThat(cli.pipe("lb").err()).contains("another server, daemon or shell is using");
      assertThat(cli.run("formats").clean()).contains("gif", "png");
    }
  }

  @Test
  void rollbackUndoesAnUntriedUpdateEvenAfterARestart() throws Exception {
    Files.write(folder.resolve("bad.jar"), GifJar.unresolvable());
    assertThat(cli.pipe("felix:update dev.pixmount.gif bad.jar\nformats").out())
        .contains("png")
        .doesNotContain("dither");
    assertThat(cli.pipe("rollback dev.pixmount.gif\ninfo " + SUNSET).out())
        .contains("is back at " + Cli.VERSION, "6 frames");
  }

  @Test
  void stateSurvivesAKillInTheMiddleOfAnUpdate() throws Exception {
    Path pipe = folder.resolve("slow.jar");
    assumeTrue(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor() == 0);
    try (var shell = new LiveShell(cli)) {
      shell.run(
          "start "
              + QOI.toUri()
              + "\nuninstall "
              + shell.idOf("dev.pixmount.png")
              + "\nconfig limit.pixels 10");
      shell.send("felix:update " + shell.idOf("dev.pixmount.example.qoi") + " slow.jar");
      try (OutputStream half = Files.newOutputStream(pipe)) {
        half.write(new byte[1 << 18]); // more than a pipe holds, so Felix has begun to store it
        shell.process().destroyForcibly().waitFor();
      }
    }
    Cli.Result result = cli.pipe("formats\nconvert " + SUNSET + " a.qoi");
    assertThat(result.out()).contains("qoi", "gif").doesNotContain("png");
    assertThat(result.err()).contains("set aside", "over the limit of 10;");
  }

  @Test
  void whatIsDamagedIsSetAsideNotDeleted() throws Exception {
    cli.pipe("start " + QOI.toUri()).changed();
    Path bundle = cli.home().resolve("cache/bundle3");
    Files.writeString(bundle.resolve("bundle.info"), "");
    Files.writeString(
        Files.createDirectories(bundle.resolveSibling("bundle4/data")).resolve("note"), "kept");
    Cli.Result result = cli.pipe("formats");
    assertThat(result.out()).contains("qoi");
    assertThat(result.err()).contains("cache is damaged").hasLineCount(1);
    assertThat(cli.home().resolve("cache/bundle4/data/note")).hasContent("kept");

    Path copy = bundle.resolve("version0.0/bundle.jar");
    byte[] jar = Files.readAllBytes(copy);
    jar[jar.length / 2] ^= 1;
    Files.write(copy, jar);
    assertThat(cli.pipe("formats").err()).contains("a bundle in it is unreadable: it is corrupt");

    Files.writeString(cli.home().resolve("state/bundles.properties"), "bundles=9");
    assertThat(cli.pipe("formats").out()).contains("gif").doesNotContain("qoi");
    try (Stream<Path> aside = Files.walk(cli.home().resolve("damaged"))) {
      assertThat(aside).anyMatch(file -> file.getParent().endsWith("jars"));
    }
  }

  @Test
  void damagedSettingsAreSetAsideToo() throws Exception {
    Path settings = cli.home().resolve("config/dev/pixmount.config");
    cli.pipe("config limit.scans 9").clean();
    assertThat(cli.pipe("config").clean()).contains("limit.scans = 9");
    Files.write(settings, Arrays.copyOf(Files.readAllBytes(settings), 30));
    assertThat(cli.pipe("config").err()).contains("pixmount.config is damaged");
  }

  @Test
  void aHomeOfFormatOneOpensAndANewerOneIsRefused() throws Exception {
    Jar qoi = Jar.read(QOI);
    qoi.saveAs(cli.home().resolve("state/jars/" + qoi.digest() + ".jar"));
    Files.writeString(cli.home().resolve("format"), "1\n");
    Files.writeString(
        cli.home().resolve("state/bundles.properties"),
        """
        bundle.0.jars=%s
        bundle.0.location=file\\:/gone/qoi.jar
        bundle.0.name=dev.pixmount.example.qoi
        bundle.0.shipped=false
        bundle.0.started=true
        bundles=1
        removed.0=dev.pixmount.gif
        removed=1
        """
            .formatted(qoi.digest()));
    Files.createDirectories(cli.home().resolve("config/dev"));
    Files.writeString(
        cli.home().resolve("config/dev/pixmount.config"),
        "limit.frames=\"7\"\nservice.pid=\"dev.pixmount\"\n");
    assertThat(cli.pipe("formats\nconfig").clean())
        .contains("qoi", "png", "limit.frames = 7")
        .doesNotContain("gif");

    Files.writeString(cli.home().resolve("format"), "2\n");
    assertThat(cli.pipe("formats").err()).contains("newer Pixmount");
  }

  @Test
  void aNewerDistributionReplacesItsOwnBundlesAndKeepsTheUsers() throws Exception {
    Path copy = folder.resolve("newer");
    FileTree.copy(Cli.DISTRIBUTION, copy);
    Files.write(copy.resolve("bundles/pixmount-gif.jar"), GifJar.version("7.1.0"));
    cli.pipe("start " + QOI.toUri()).changed();
    cli.through(copy.resolve("bin/pixmount"));
    assertThat(cli.pipe("formats").clean())
        .containsPattern("gif +7.1.0")
        .doesNotContainPattern("gif +" + Cli.VERSION)
        .contains("qoi");
    Files.write(copy.resolve("bundles/pixmount-gif.jar"), GifJar.version("7.2.0"));
    assertThat(cli.pipe("formats").clean()).containsPattern("gif +7.2.0").contains("qoi");

    byte[] corrupt = GifJar.corrupt("7.3.0");
    Files.write(copy.resolve("bundles/pixmount-gif.jar"), corrupt);
    assertThat(cli.pipe("formats").err()).contains("gif.jar cannot be used: it is corrupt");
  }

  @Test
  void aDaemonIgnoresItsInputListensOnNothingAndStopsOnSigterm() throws Exception {
    try (var daemon = new LiveShell(cli, "--no-shell")) {
      daemon.send("stop 0");
      daemon.process().getOutputStream().close();
      daemon.until("running");
      Files.copy(QOI, cli.home().resolve("bundles/qoi.jar"));
      daemon.until("started dev.pixmount.example.qoi");
      assertThat(listeningSockets(daemon.process().pid())).isEmpty();
      daemon.process().toHandle().destroy();
      assertThat(daemon.process().waitFor()).isZero();
    }
  }

  /** From Linux's tables of the process's own descriptors; elsewhere there are none to see. */
  private static List<String> listeningSockets(long pid) throws IOException {
    Path process = Path.of("/proc/" + pid);
    List<String> found = new ArrayList<>();
    for (Path descriptor : FileTree.list(process.resolve("fd"))) {
      String target = descriptor.toFile().getCanonicalFile().getName();
      for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
        Path file = process.resolve("net/" + table);
        if (target.startsWith("socket:")
            && Files.exists(file)
            && Files.readString(file).contains(" " + target.replaceAll("\\D", "") + " ")) {
          found.add(table);
        }
      }
    }
    return found;
  }
}
