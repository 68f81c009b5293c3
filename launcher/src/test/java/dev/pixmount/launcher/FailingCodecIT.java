package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.launcher.toy.Flaw;
import dev.pixmount.launcher.toy.Toy;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Codecs within the process that hang, fill the heap or exit. */
@Timeout(120)
class FailingCodecIT {
  private static final String ODD = "/unsafe/9x9/filters:format(png)/odd.toy";
  private static final String SLOW = "/unsafe/9x9/filters:format(png)/slow.toy";
  private static final String PHOTO = "/unsafe/600x0/hills.jpg";
  private static final String FULL = "pixmount: the heap of";
  private static final String EXITED = "toy.Flaw.meetOddFile(Flaw.java:";

  @TempDir Path folder;

  @Test
  void stuckWorkersAreLoggedCountedAndReplacedUntilTheHealthCheckFails() throws Exception {
    try (var gate = new Gate();
        var server = serve("stuck", new ToyJar(1, Flaw.RESERVES).waitingAt(gate), "-Xmx256m")) {
      List<Socket> stuck = new ArrayList<>();
      assertThat(server.get(ODD).size()).isEqualTo("9x9");
      server.attach("config http.timeout-ms 1000");
      for (int i = 0; i < 4; i++) {
        assertThat(server.get("/healthcheck").text()).isEqualTo("WORKING");
        assertThat(server.get(SLOW).problem(503)).contains("making the picture");
        stuck.add(gate.awaitCodec());
        assertThat(server.output().until("Toy.waitAtGate"))
            .contains("a worker is stuck on " + SLOW);
      }
      server.attach("config http.timeout-ms 60000\nconfig swap.drain-ms 1");
      assertThat(server.get(PHOTO).size()).isEqualTo("600x400");
      assertThat(server.get("/healthcheck").problem(503)).contains("4 workers are stuck");
      assertThat(server.metric("pixmount_workers_stuck")).isEqualTo(4);

      // Their leases delay a change no longer than any other call's.
      server.attach("stop toy.codec\nstart toy.codec");
      assertThat(server.get(ODD).size()).isEqualTo("9x9");

      for (Socket codec : stuck) {
        codec.close();
        server.output().until("is back");
      }
      assertThat(server.get("/healthcheck").text()).isEqualTo("WORKING");
      assertThat(server.metric("pixmount_workers_stuck")).isZero();
      assertThat(server.metric("pixmount_worker_hangs_total")).isEqualTo(4);
    }
  }

  /** A leak takes ten seconds to be believed, so the processes wait side by side. */
  @Test
  void aHeapThatStaysFullEndsTheProcessAndOneThatIsFreedDoesNot() throws Exception {
    Cli shellCli = cli("shell", "-Xmx64m -XX:+UseG1GC");
    // Two such pieces fill a region, so a third of the exhausted heap looks free.
    hoarding(Flaw.LEAKS, "999999x350000").save(shellCli.home().resolve("bundles/toy.jar"));
    try (var greedy = serve("greedy", hoarding(Flaw.GORGES, "99999999x200"), "-Xmx64m");
        var tiny = serve("tiny", hoarding(Flaw.LEAKS, "99999999x200"), "-Xmx64m");
        var large = serve("large", hoarding(Flaw.LEAKS, "58x1000000"), "-Xmx96m -XX:+UseG1GC");
        var shell = new LiveShell(shellCli);
        Socket unanswered = tiny.open("GET " + ODD + " HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
      assertThat(unanswered.isConnected()).isTrue();
      assertThat(greedy.get(ODD).problem(503)).contains("BUSY", "ran out");
      shell.send("convert odd.toy odd.png");
      // Each piece fills a region, so over three quarters are held and the heap never runs out.
      assertThat(large.get(ODD).status()).isEqualTo(200);

      for (LiveShell leaking : List.of(tiny.output(), large.output())) {
        assertThat(leaking.until(FULL)).contains("has stayed full");
        assertThat(leaking.process().waitFor()).isEqualTo(1);
      }
      // The shell's own thread may be the first to run out, which ends it too.
      assertThat(shell.until("heap")).containsAnyOf(FULL, "OutOfMemoryError", "ran out");
      assertThat(shell.process().waitFor()).isEqualTo(1);
      assertThat(greedy.get(PHOTO).size()).isEqualTo("600x400");
      greedy.output().process().toHandle().destroy();
      assertThat(greedy.output().process().waitFor()).isZero();
    }
  }

  @Test
  void aCodecThatExitsEndsTheServerWithItsNameAndStatusOne() throws Exception {
    try (var server = serve("exits", new ToyJar(1, Flaw.EXITS), "");
        Socket unanswered = server.open("GET " + ODD + " HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
      assertThat(unanswered.isConnected()).isTrue();
      assertThat(server.output().until("called System.exit")).contains(EXITED);
      // An orderly stop would wait 45 seconds for the request.
      assertThat(server.output().process().onExit()).succeedsWithin(Duration.ofSeconds(25));
      assertThat(server.output().process().exitValue()).isEqualTo(1);
    }
  }

  @Test
  void aCodecThatExitsFailsASingleCommandWhichLeavesNoTemporaryFolder() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Cli cli = cli("command", "-Djava.io.tmpdir=" + temporary);
    new ToyJar(1, Flaw.EXITS).save(cli.home().resolve("bundles/toy.jar"));
    Cli.Result result = cli.run("convert", "odd.toy", "odd.png");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err().lines().findFirst().orElseThrow())
        .startsWith("pixmount: ")
        .contains(EXITED, "called System.exit");
    assertThat(temporary).isEmptyDirectory();
  }

  private static ToyJar hoarding(Flaw flaw, String amount) {
    return new ToyJar(1, flaw).with("Toy-Hoard", amount);
  }

  private LiveServer serve(String name, ToyJar toy, String options) throws Exception {
    Cli cli = cli(name, options);
    var server = new LiveServer(cli, ".");
    toy.save(cli.home().resolve("bundles/toy.jar"));
    server.output().until("started toy.codec");
    return server;
  }

  private Cli cli(String name, String options) throws IOException {
    Path own = Files.createDirectory(folder.resolve(name));
    Files.write(own.resolve("odd.toy"), ToyJar.picture(Toy.ODD, 1));
    Files.write(own.resolve("slow.toy"), ToyJar.picture(Toy.SLOW, 1));
    Files.copy(Cli.SAMPLES.resolve("hills.jpg"), own.resolve("hills.jpg"));
    return new Cli(own).withoutLibheif().with("JAVA_OPTS", "-XX:ActiveProcessorCount=1 " + options);
  }
}
