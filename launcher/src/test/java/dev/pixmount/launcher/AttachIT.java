package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class AttachIT {
  @TempDir Path folder;

  @Test
  void pipedCommandsRunInTheDaemonFromTheCallersFolder() throws Exception {
    Path home =
        folder.resolve("a home whose path is too long for the address of a socket ".repeat(2));
    Cli cli = new Cli(folder).withoutLibheif().with("PIXMOUNT_HOME", home.toString());
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.copy(Cli.SAMPLES.resolve("sunset.gif"), elsewhere.resolve("été.gif"));
    Files.write(elsewhere.resolve("gif.jar"), GifJar.version("2.0.0"));
    ProcessBuilder attach = cli.process("attach").directory(elsewhere.toFile());
    assertThat(Cli.finish(attach, "").err()).contains("no server, daemon or shell is running");

    try (var daemon = new LiveShell(cli, "--no-shell")) {
      daemon.until("running");

      assertThat(
              Cli.finish(
                      attach,
                      "update dev.pixmount.gif gif.jar\nconvert été.gif a.png\ninfo été.gif\nformats")
                  .clean())
          .contains("été.gif: gif")
          .containsPattern("gif +2.0.0");
      assertThat(elsewhere.resolve("a.png")).exists();
      assertThat(Cli.finish(attach, "info none.gif"))
          .isEqualTo(new Cli.Result(1, "", "none.gif: no such file or folder\n"));
      assertThat(Cli.finish(attach, "exit 7\nformats")).isEqualTo(new Cli.Result(7, "", ""));
      assertThat(Cli.finish(attach, "echo a; exit\nformats").clean()).doesNotContain("png");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve("run"))))
          .isEqualTo("rwx------");
      assertThat(daemon.process().isAlive()).isTrue();
    }

    // The socket that the killed daemon left is in nobody's way.
    assertThat(Cli.finish(attach, "").err()).contains("no server, daemon or shell is running");
    try (var shell = new LiveShell(cli)) {
      shell.run("formats");
      try (var attached = new LiveShell(attach)) {
        attached.run("uninstall dev.pixmount.gif");
        shell.until("uninstall: removed dev.pixmount.gif");
        assertThat(shell.run("formats")).contains("png").doesNotContain("gif");
        shell.send("exit");
        attached.until("the process has stopped");
        assertThat(attached.process().waitFor()).isEqualTo(1);
      }
      assertThat(shell.process().waitFor()).isZero();
    }
    assertThat(home.resolve("run")).isEmptyDirectory();
  }

  @Test
  void pipedCommandsEndWhenTheirCallerLeaves() throws Exception {
    Cli cli = new Cli(folder).withoutLibheif();
    Path gate = folder.resolve("gate");
    assertThat(new ProcessBuilder("mkfifo", gate.toString()).start().waitFor()).isZero();
    try (var daemon = new LiveShell(cli, "--no-shell")) {
      daemon.until("running");
      var attached = new LiveShell(cli, "attach");
      attached.send("cat '" + gate + "'\nconfig limit.scans 7");
      OutputStream held = Files.newOutputStream(gate); // returns when cat has opened it
      attached.close();
      held.close();
      assertThat(Cli.finish(cli.process("attach"), "config limit.scans").clean()).contains("256");
    }
  }

  @Test
  void aTerminalHasCompletionAndHistoryAndLeavesTheDaemonRunning() throws Exception {
    Cli cli = new Cli(folder).withoutLibheif().with("TERM", "xterm");
    ProcessBuilder terminal = cli.inTerminal("stty cols 150 rows 40; '%s' attach");
    try (var daemon = new LiveShell(cli, "--no-shell")) {
      daemon.until("running");
      try (var attached = new LiveShell(terminal)) {
        attached.until("Ctrl-D leaves");
        attached.send("config limit.sc\t");
        attached.until("= 256");
        attached.send("exit");
        assertThat(attached.process().waitFor()).isZero();
      }
      try (var attached = new LiveShell(terminal)) {
        attached.until("Ctrl-D leaves");
        attached.send("history");
        attached.until("limit.scans");
        attached.send("config limit.frames; sleep 600");
        attached.until("= 10000");
      }

      assertThat(Cli.finish(cli.process("attach"), "formats | grep gif").clean())
          .contains("dither")
          .doesNotContain("\u001b");
    }
  }
}
