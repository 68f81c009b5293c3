package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.common.files.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Isolation in the ways of running that are processes of their own. */
@Timeout(240)
class IsolatedServerIT {
  private static final String AS_AVIF = "/unsafe/64x0/filters:format(avif)/hills.jpg";

  @TempDir Path folder;

  @Test
  @EnabledOnOs(OS.LINUX)
  void theServerNeverLoadsLibheifAndTakesUpANewOneUnderLoad() throws Exception {
    Path installed = installedLibheif();
    Path library = Files.copy(installed, folder.resolve("libheif.so.1"));
    Cli cli = new Cli(folder).with("JAVA_OPTS", "-Dpixmount.heif.library=" + library);
    try (var server = new LiveServer(cli, Cli.SAMPLES)) {
      assumeTrue(server.get("/formats").text().contains("effort\":\"0..9"));
      ProcessHandle process = server.output().process().toHandle();
      byte[] avif = server.get(AS_AVIF).response().body();
      assertThat(server.attach("formats\nconfig isolate\n"))
          .containsPattern("avif .* isolated")
          .doesNotContainPattern("jpeg .* isolated")
          .contains("isolate = heic,avif (default)");

      var running = new AtomicBoolean(true);
      var started = new CountDownLatch(1);
      var load =
          new FutureTask<>(
              () -> {
                while (running.get()) {
                  assertThat(server.send("POST", "/unsafe/32x0/", avif).size()).startsWith("32x");
                  started.countDown();
                }
                return true;
              });
      new Thread(load).start();
      started.await();
      // As a package manager does it.
      Files.move(
          Files.writeString(folder.resolve("new"), "broken"),
          library,
          StandardCopyOption.ATOMIC_MOVE);
      assertThat(Cli.finish(cli.process("attach"), "update dev.pixmount.heif\n").err())
          .contains("it lacks");
      Files.move(
          Files.copy(installed, folder.resolve("new")), library, StandardCopyOption.ATOMIC_MOVE);
      assertThat(mappedByChildren(process)).contains(library + " (deleted)");
      server.attach("config swap.probation-ms 0\nupdate dev.pixmount.heif\n");
      running.set(false);
      assertThat(load.get()).isTrue();

      for (ProcessHandle child : process.children().toList()) {
        if (mapped(child).contains(library + " (deleted)")) {
          child.onExit().get();
        }
      }
      assertThat(server.get(AS_AVIF).type()).isEqualTo("image/avif");
      assertThat(mappedByChildren(process)).contains(library.toString());
      assertThat(mapped(process)).noneMatch(file -> file.contains("libheif"));

      server.attach("config isolate none\n");
      assertThat(server.get(AS_AVIF).type()).isEqualTo("image/avif");
      assertThat(mapped(process)).contains(library.toString());
    }
  }

  @Test
  void aCrashOrAHangCostsOneRequestAndNoChildOutlivesTheServer() throws Exception {
    ProcessHandle hanging;
    try (var server = new LiveServer(new Cli(folder).withoutLibheif())) {
      server.attach(
          "config isolate rogue\nstart " + new RogueJar(1, "nothing").save(folder) + "\n");
      assertThat(server.send("POST", "/unsafe/meta/", RogueJar.file("pid")).status())
          .isEqualTo(200);
      assertThat(server.send("POST", "/unsafe/1x1/", RogueJar.file("segfault")).problem(500))
          .contains("PROVIDER_FAILED");
      assertThat(server.output().until("crashed")).contains("SIGSEGV");
      assertThat(server.send("POST", "/unsafe/1x1/", RogueJar.file("pid")).size()).isEqualTo("1x1");

      server.attach("config http.timeout-ms 2000\n");
      server.send("POST", "/unsafe/1x1/", RogueJar.file("hang")).problem(503);
      ProcessHandle.of(awaitHanging(server)).ifPresent(child -> child.onExit().join());

      server.attach("config http.timeout-ms default\n");
      new Thread(new FutureTask<>(() -> server.send("POST", "/unsafe/1x1/", RogueJar.file("hang"))))
          .start();
      hanging = ProcessHandle.of(awaitHanging(server)).orElseThrow();
    }
    while (hanging.info().command().isPresent()) {
      Thread.onSpinWait(); // nobody may reap an orphan, so it need not ever count as ended
    }
    assertThat(hanging.info().command()).isEmpty();
  }

  @Test
  void aCommandGoesOnAfterACrashAndLeavesNothingBehind() throws Exception {
    Path temporary =
        Files.createDirectory(folder.resolve(OS.WINDOWS.isCurrentOs() ? "tmp" : "t:mp"));
    Files.write(folder.resolve("a.rogue"), RogueJar.file("segfault"));
    Files.write(folder.resolve("b.rogue"), RogueJar.file("pid"));
    Cli.Result result =
        isolating()
            .with("JAVA_OPTS", "-Dpixmount.isolate=rogue,png -Djava.io.tmpdir=" + temporary)
            .run("convert", "--to", "png", "--out", "out", "a.rogue", "b.rogue");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).containsPattern("a.rogue.*SIGSEGV");
    assertThat(FileTree.list(folder.resolve("out"))).hasSize(1);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutLibseccompAChildRunsAndTheLogSaysSoOnce() throws Exception {
    Files.writeString(folder.resolve("libseccomp.so.2"), "no library");
    Files.write(folder.resolve("a.rogue"), RogueJar.file("pid"));
    Cli.Result result =
        isolating()
            .with("LD_LIBRARY_PATH", folder.toString())
            .pipe("convert a.rogue a.png\nconvert a.rogue b.png\n");
    assertThat(result.err()).containsOnlyOnce("they can use the network and start programs");
    assertThat(folder.resolve("b.png")).exists();
  }

  @Test
  void aChildHasItsBundlesConfiguration() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("home/config/rogue")).resolve("codec.config"),
        "service.pid=\"rogue.codec\"\nmood=\"calm\"\n");
    Files.write(folder.resolve("a.rogue"), RogueJar.file("configured mood"));
    String said = isolating().pipe("convert a.rogue a.png\ninfo --json a.png\n").out();
    assertThat(Files.readAllBytes(folder.resolve("a.png"))).as(said).asString().contains("calm");
  }

  private Cli isolating() throws IOException {
    var cli = new Cli(folder);
    new RogueJar(1, "nothing").save(cli.home().resolve("bundles"));
    return cli.with("JAVA_OPTS", "-Dpixmount.isolate=rogue");
  }

  private static long awaitHanging(LiveServer server) throws InterruptedException {
    return Long.parseLong(server.output().until("hanging in ").strip().replaceAll("(?s).* ", ""));
  }

  private static Path installedLibheif() throws IOException {
    List<Path> found =
        FileTree.list(Path.of("/usr/lib")).stream()
            .map(place -> place.resolve("libheif.so.1"))
            .filter(Files::exists)
            .toList();
    assumeTrue(!found.isEmpty(), "libheif is not installed");
    return found.get(0);
  }

  private static List<String> mappedByChildren(ProcessHandle parent) {
    return parent.children().flatMap(child -> mapped(child).stream()).toList();
  }

  private static List<String> mapped(ProcessHandle process) {
    try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/maps"))) {
      return lines.filter(l -> l.contains("/")).map(l -> l.substring(l.indexOf('/'))).toList();
    } catch (IOException ended) {
      return List.of();
    }
  }
}
