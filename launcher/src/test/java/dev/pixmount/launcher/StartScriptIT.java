package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the start script asks of the JVM, seen by a {@code java} that prints its arguments. */
class StartScriptIT {
  @TempDir Path folder;

  @BeforeEach
  void standInForJava() throws IOException {
    program("java", "echo \"arenas=$MALLOC_ARENA_MAX $*\"");
    program("nproc", "echo $CORES");
  }

  @Test
  void aSmallServerGetsAHeapThatGrowsOnlyByNeed() throws Exception {
    assertThat(run("serve", 4, "JAVA_OPTS", "-XX:+UseContainerSupport -XX:+DisableExplicitGC"))
        .contains("arenas=4 ", "-XX:+UseSerialGC", "-Xmn", "-XX:TrimNativeHeapInterval");
    assertThat(run("serve", 5, "MALLOC_ARENA_MAX", "9"))
        .contains("arenas=9 ")
        .doesNotContain("-Xmn");
    assertThat(run("info", 2, "JAVA_OPTS", "")).contains("arenas= ").doesNotContain("-Xmn");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_OPTS, -Xmx64m",
    "JAVA_OPTS, -XX:+UseZGC",
    "JAVA_OPTS, -XX:MaxRAMPercentage=10",
    "JAVA_OPTS, -Da=b @flags",
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC",
    "JDK_JAVA_OPTIONS, -XX:MaxHeapSize=1g"
  })
  void theUsersOwnHeapOrCollectorIsLeftAlone(String variable, String flags) throws Exception {
    assertThat(run("serve", 2, variable, flags)).doesNotContain("Serial", "-Xmn", "-Xms");
  }

  private String run(String command, int cores, String variable, String value) throws Exception {
    var process = new ProcessBuilder(Cli.DISTRIBUTION.resolve("bin/pixmount").toString(), command);
    var environment = process.environment();
    environment.keySet().retainAll(Set.of("PATH"));
    environment.merge("PATH", folder.toString(), (path, first) -> first + ":" + path);
    environment.put("PIXMOUNT_CDS", "off");
    environment.put("CORES", Integer.toString(cores));
    environment.put(variable, value);
    return Cli.finish(process, "").clean();
  }

  private void program(String name, String line) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + line + "\n")
        .toFile()
        .setExecutable(true);
  }
}
