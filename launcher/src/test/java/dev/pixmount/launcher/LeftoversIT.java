package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

@Timeout(60)
@EnabledOnOs(OS.LINUX)
class LeftoversIT {
  @Test
  void aTestThatFailsOrTimesOutLeavesNoProcess() {
    var outcome = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(Careless.class))
                .configurationParameter("junit.jupiter.conditions.deactivate", "*Disabled*")
                .build(),
            outcome);

    assertThat(outcome.getSummary().getFailures())
        .extracting(failure -> failure.getException().getMessage())
        .containsExactlyInAnyOrder("as planned", "hangs() timed out after 100 milliseconds");
    assertThat(ProcessHandle.current().children()).isEmpty();
    while (Careless.grandchild.info().command().isPresent() && !Thread.interrupted()) {
      Thread.onSpinWait(); // nobody may reap an orphan, so it need not ever count as ended
    }
    assertThat(Careless.grandchild.info().command()).isEmpty();
  }

  @Disabled("only the test above runs it")
  static class Careless {
    private static Process shared;
    private static ProcessHandle grandchild;

    @BeforeAll
    static void startOneForAll() throws IOException {
      shared = new ProcessBuilder("sleep", "600").start();
    }

    @AfterAll
    static void onlyThatOneIsLeft() {
      assertThat(ProcessHandle.current().children()).containsExactly(shared.toHandle());
    }

    @Test
    void fails() throws IOException {
      Process shell = new ProcessBuilder("sh", "-c", "sleep 600 & echo $!; wait").start();
      grandchild = ProcessHandle.of(Long.parseLong(shell.inputReader().readLine())).orElseThrow();
      throw new AssertionError("as planned");
    }

    @Test
    @Timeout(value = 100, unit = TimeUnit.MILLISECONDS)
    void hangs() throws Exception {
      Cli.finish(new ProcessBuilder("sleep", "600"), "");
    }
  }
}
