package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.rogue.Rogue;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a call, and of the next, when a codec in a child process goes wrong. */
@Timeout(180)
class IsolationIT {
  @TempDir Path folder;
  private ToyRuntime runtime;

  private void start(String... settings) throws IOException {
    Map<String, String> all = new HashMap<>(Map.of("isolate", "rogue", "swap.compare", "false"));
    for (int i = 0; i < settings.length; i += 2) {
      all.put(settings[i], settings[i + 1]);
    }
    System.clearProperty(Rogue.ACTIVATED);
    runtime = new ToyRuntime(folder, all);
    runtime.pixmount.install(new RogueJar(1, "nothing").save(folder));
  }

  @AfterEach
  void closingEndsEveryChild() {
    runtime.close();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aChildIsReusedAndTheCodecIsNeverActivatedHere() throws Exception {
    start();
    String child = ask("pid");
    assertThat(ProcessHandle.current().children()).containsExactly(process(child));
    assertThat(ask("pid")).isEqualTo(child);
    assertThat(write(1)).containsExactly("written in " + child);
    assertThat(System.getProperty(Rogue.ACTIVATED)).isNull();
    assertThat(runtime.registry.formats())
        .filteredOn(Format::isIsolated)
        .extracting(Format::name)
        .containsExactly("rogue");

    assertThat(ask("instance")).as("its own instance, one input").endsWith(" true");
    assertThat(ask("instance")).isNotEqualTo(ask("instance"));
    assertThat(runtime.registry.create(Source.of(RogueJar.file("pid"))).pixels())
        .as("what a creator changes in its finished rows")
        .containsExactly(42);
  }

  @Test
  void aDeathCostsOneCallAndNamesItsCause() throws Exception {
    start();
    runtime.pixmount.install(new RogueJar("rogue.here", 1, "here", -1, "no").save(folder));
    runtime.pixmount.install(new RogueJar("rogue.next", 1, "rogue", -1, "no").save(folder));
    assertThat(failure("segfault"))
        .hasMessageMatching("rogue from rogue.codec 1.0.0 crashed: .* ended by SIGSEGV in \\[.*")
        .returns(Kind.PROVIDER_FAILED, ImageException::kind);
    assertThat(failure("exit")).hasMessageEndingWith("its child process ended with status 0");
    assertThatThrownBy(() -> write(3)).hasMessageContaining("SIGSEGV");
    assertThat(runtime.registry.formats())
        .filteredOn(format -> format.calls() > 0)
        .extracting(Format::provider)
        .containsExactly(RogueJar.NAME);

    ProcessHandle idle = process(ask("pid"));
    idle.destroyForcibly();
    assertThat(ask("pid")).isNotEqualTo(Long.toString(idle.pid()));
  }

  @Test
  void anInterruptKillsTheChildAndOtherCallsGoOnMeanwhile() throws Exception {
    start();
    var call = new FutureTask<>(() -> ask("hang"));
    var caller = new Thread(call);
    caller.start();
    ProcessHandle hanging = awaitHanging();
    assertThat(process(ask("pid"))).isNotEqualTo(hanging);
    caller.interrupt();
    assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedIOException.class);
    hanging.onExit().get();
  }

  @Test
  void aDrainThatRunsOutKillsTheChild() throws Exception {
    start("swap.drain-ms", "0");
    var call = new FutureTask<>(() -> ask("hang"));
    new Thread(call).start();
    ProcessHandle hanging = awaitHanging();
    Frames open = frames();
    runtime.pixmount.uninstall(RogueJar.NAME);
    assertThatThrownBy(call::get).hasMessageContaining("outlasted the drain timeout");
    assertThatThrownBy(open::next).isInstanceOf(ImageException.class);
    hanging.onExit().get();
    for (ProcessHandle child : ProcessHandle.current().children().toList()) {
      child.onExit().get();
    }
  }

  @Test
  void idleChildrenLeave() throws Exception {
    start("isolate.idle-ms", "500");
    ProcessHandle.of(Long.parseLong(ask("pid"))).ifPresent(child -> child.onExit().join());
    assertThat(ask("warm")).isNotEmpty();
  }

  @Test
  void aChildThatLeaksIsReplaced() throws Exception {
    assumeTrue(OS.LINUX.isCurrentOs());
    start();
    ProcessHandle leaking = process(ask("pid"));
    assertThat(ask("leak 300")).isEqualTo("done");
    leaking.onExit().get();
    assertThat(ask("leak 1")).isEqualTo("done");
  }

  @Test
  void whatAChildPrintsIsLoggedAsTextAndWithinBounds() throws Exception {
    start();
    String child = ask("pid");
    ask("print red \u001b[31m|" + "x".repeat(5000) + "|" + "more|".repeat(200));
    assertThat(runtime.awaitLog("red"))
        .isEqualTo("rogue.codec: child " + child + ": red \\u001b[31m");
    assertThat(runtime.awaitLog("xxx")).endsWith(": " + "x".repeat(1000));
    Stream.generate(() -> awaitLine("child"))
        .limit(98)
        .forEach(l -> assertThat(l).endsWith("more"));
    assertThat(awaitLine("child")).endsWith("further lines in this minute are left out");
  }

  @Test
  void aFileThatKeepsKillingChildrenIsRefusedWithoutStartingMore() throws Exception {
    start();
    for (int i = 0; i < 3; i++) {
      assertThat(failure("exit")).hasMessageContaining("its child process ended");
    }
    String child = ask("pid");
    assertThat(failure("exit"))
        .hasMessageContaining("this file has killed 3 child processes")
        .returns(Kind.PROVIDER_FAILED, ImageException::kind);
    assertThat(ask("pid")).isEqualTo(child);
  }

  @Test
  void theNumberOfChildrenIsBounded() throws Exception {
    start("memory.budget-bytes", "100000000", "memory.wait-ms", "0");
    List<Frames> open = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      open.add(frames());
    }
    assertThat(failure("pid"))
        .hasMessageContaining("all 8 child processes are in use")
        .returns(Kind.BUSY, ImageException::kind);
    open.get(0).close();
    assertThat(ask("pid")).isNotEmpty();
    for (Frames frames : open) {
      frames.close();
    }
  }

  @Test
  void whatChildrenHoldIsTakenFromTheBudget() throws Exception {
    start("memory.budget-bytes", Long.toString(200 << 20), "memory.wait-ms", "0");
    var caller = new Thread(new FutureTask<>(() -> ask("hang 90")));
    caller.start();
    try {
      awaitHanging();
      assertThat(ask("reserve 5")).isEqualTo("done");
      assertThat(failure("reserve 90")).returns(Kind.BUSY, ImageException::kind);
    } finally {
      caller.interrupt();
      caller.join();
    }
  }

  @Test
  void aServiceThatOnlyTheComponentsXmlNamesIsThereInTheChild() throws Exception {
    start("swap.probation-ms", "0");
    runtime.pixmount.install(new RogueJar(2, "needy").save(folder));
    assertThat(ask("configured fragile")).isEqualTo("needy");
  }

  @Test
  void aVersionThatDiesInItsTrialIsRefused() throws Exception {
    start();
    assertThatThrownBy(() -> runtime.pixmount.install(new RogueJar(2, "activation").save(folder)))
        .hasMessageContaining("its service fails to start: its child process ended with status 7");
    assertThat(ask("pid")).isNotEmpty();
  }

  @Test
  void aVersionThatDiesOnProbationIsTakenBackAndLosesNoCall() throws Exception {
    start();
    Path jar = new RogueJar(2, "odd").save(folder);
    runtime.pixmount.install(jar);
    assertThat(runtime.registry.encoderFor("rogue").orElseThrow().digest())
        .isEqualTo(ToyJar.digest(jar));
    Image image = runtime.registry.create(Source.of(RogueJar.file("odd")));
    assertThat(image.warnings()).singleElement().asString().contains("ended with status 7");
    assertThat(runtime.awaitLog("took back")).contains(RogueJar.NAME);
    assertThat(runtime.registry.encoderFor("rogue").orElseThrow().version()).isEqualTo("1.0.0");
    assertThat(System.getProperty(Rogue.ACTIVATED)).isNull();
  }

  private String ask(String deed) throws IOException {
    return RogueJar.ask(runtime.registry, deed);
  }

  private ImageException failure(String deed) {
    return catchThrowableOfType(ImageException.class, () -> ask(deed));
  }

  private Frames frames() throws IOException {
    return runtime.registry.frames(Source.of(RogueJar.file("pid")), ReadOptions.defaults());
  }

  private List<String> write(int width) throws IOException {
    Image image = Image.of(width, 1, Layout.GRAY, new byte[width]);
    return runtime.registry.write(
        image, "rogue", OutputStream.nullOutputStream(), WriteOptions.defaults());
  }

  private ProcessHandle awaitHanging() {
    return process(awaitLine("hanging in ").replaceFirst(".* ", ""));
  }

  private String awaitLine(String text) {
    try {
      return runtime.awaitLog(text);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static ProcessHandle process(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }
}
