package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a codec can do in this process, and cannot in a child. */
@Timeout(120)
@EnabledOnOs(OS.LINUX)
class ConfinementIT {
  private static Pixmount free;
  private static Pixmount confined;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    System.setProperty("codec.home", "here");
    System.setProperty("database.password", "hush");
    Path jar = new RogueJar(1, "nothing").save(folder);
    free = Pixmount.start();
    free.install(jar);
    confined = Pixmount.start(Map.of("isolate", "rogue"));
    confined.install(jar);
  }

  @AfterAll
  static void stop() throws IOException {
    free.close();
    confined.close();
  }

  @Test
  void aChildHasNoNetwork() throws IOException {
    assumeSeccomp();
    try (var socket = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      assertThat(ask(free, "connect " + socket.getLocalPort())).isEqualTo("connected");
      assertThat(ask(confined, "connect " + socket.getLocalPort())).contains("not permitted");
    }
  }

  @Test
  void aChildStartsNoProgram() throws IOException {
    assumeSeccomp();
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    assertThat(ask(free, "run " + java)).isEqualTo("ran 0");
    assertThat(ask(confined, "run " + java)).startsWith("refused").contains("Cannot run");
  }

  @Test
  void aChildGetsNeitherTheEnvironmentNorSecretProperties() throws IOException {
    assertThat(ask(free, "variables")).containsPattern("\\bPATH\\b");
    assertThat(ask(confined, "variables").replaceAll("[\\[\\]]", "").split(", "))
        .allMatch(name -> name.matches("LANG|LC_.*|TZ|MALLOC_.*|.*_(LIBRARY|PLUGIN)_PATH"));
    assertThat(ask(confined, "property codec.home")).isEqualTo("here");
    assertThat(ask(confined, "property user.home")).isEqualTo(System.getProperty("user.home"));
    assertThat(ask(confined, "property database.password")).isEqualTo("null");
  }

  @Test
  void aChildCannotReadTheEnvironmentInProc() throws IOException {
    Object[] askLandlockItsVersion = {444L, 0L, 0L, 1L};
    assumeTrue(Function.getFunction("c", "syscall").invokeInt(askLandlockItsVersion) > 0);
    String file = "/proc/" + ProcessHandle.current().pid() + "/environ";
    assertThat(ask(free, "read " + file)).startsWith("read");
    assertThat(ask(confined, "read " + file)).contains("AccessDeniedException");
  }

  @Test
  void aChildsNativeMemoryIsBounded() throws IOException {
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    long bound = 2 * heap + 320 + 32L * Runtime.getRuntime().availableProcessors();
    assertThat(ask(confined, "malloc " + bound)).isEqualTo("refused");
    assertThat(ask(confined, "malloc " + heap)).isEqualTo("got it");
  }

  @Test
  void aChildOutlastsTheSignalsThatStopAServer() throws IOException {
    String child = ask(confined, "pid");
    ProcessHandle.of(Long.parseLong(child)).orElseThrow().destroy();
    for (int i = 0; i < 200; i++) {
      assertThat(ask(confined, "pid")).isEqualTo(child);
    }
  }

  private static String ask(Pixmount runtime, String deed) throws IOException {
    return RogueJar.ask(runtime.registry(), deed);
  }

  private static void assumeSeccomp() {
    try {
      NativeLibrary.getInstance("libseccomp.so.2");
    } catch (UnsatisfiedLinkError e) {
      assumeTrue(Boolean.getBoolean("libraries.required"), "libseccomp is not installed");
    }
  }
}
