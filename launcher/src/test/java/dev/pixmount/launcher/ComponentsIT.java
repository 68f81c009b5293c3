package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Karaf lists a bundle as waiting while any of its components is unsatisfied. */
@Timeout(120)
class ComponentsIT {
  /** The bundle looks for its library each time it starts, so one shell can try them all. */
  @AutoClose private static LiveShell shell;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path own) throws IOException {
    shell = new LiveShell(new Cli(own).withoutLibheif());
  }

  @Test
  void noComponentIsUnsatisfiedWithTheInstalledLibraries() throws Exception {
    assertThat(formatsOnceSatisfied("")).contains("dev.pixmount.png");
  }

  @Test
  void noComponentIsUnsatisfiedWithoutTheLibraries() throws Exception {
    assertThat(formatsOnceSatisfied("-Dpixmount.heif.library=none -Dpixmount.turbo.library=none"))
        .contains("hint: HEIC and AVIF need libheif", "hint: JPEG is faster")
        .doesNotContain("dev.pixmount.heif", "dev.pixmount.jpg-turbo");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, ''",
    "0, 0, 1, ''",
    "1, 0, 0, heic read alpha",
    "0, 1, 0, avif read alpha",
    "0, 1, 1, avif read write",
    "1, 1, 0, avif read alpha; heic read alpha",
    "1, 1, 1, avif read write; heic read alpha"
  })
  void noComponentIsUnsatisfiedWhicheverCodecsLibheifHas(
      int readsHeic, int readsAvif, int writesAvif, String expected) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/gcc")));
    Files.writeString(
        folder.resolve("heif.c"),
        """
        int heif_get_version_number(void) { return 0x010c0000; }
        int heif_have_decoder_for_format(int format) { return format == 1 ? %d : %d; }
        int heif_have_encoder_for_format(int format) { return %d; }
        """
            .formatted(readsHeic, readsAvif, writesAvif));
    var gcc = new ProcessBuilder("gcc", "-shared", "-fPIC", "-o", "heif.so", "heif.c");
    Cli.finish(gcc.directory(folder.toFile()), "").clean();

    shell.run("stop dev.pixmount.heif");
    shell.run(
        "((${.context} bundle 0) loadClass java.lang.System) setProperty pixmount.heif.library '%s'"
            .formatted(folder.resolve("heif.so")));
    shell.run("start dev.pixmount.heif");

    List<String> rows =
        formatsOnceSatisfied(shell)
            .lines()
            .filter(row -> row.contains("dev.pixmount.heif"))
            .map(row -> row.split(" +", -1))
            .map(words -> String.join(" ", words[0], words[6], words[7]))
            .toList();
    assertThat(String.join("; ", rows)).isEqualTo(expected);
  }

  private String formatsOnceSatisfied(String flags) throws Exception {
    try (var own = new LiveShell(new Cli(folder).with("JAVA_OPTS", flags))) {
      return formatsOnceSatisfied(own);
    }
  }

  /** The output of {@code formats}, from a shell in which no component is unsatisfied. */
  private static String formatsOnceSatisfied(LiveShell shell) throws InterruptedException {
    assertThat(shell.run("scr:list"))
        .contains("dev.pixmount.heif", "dev.pixmount.jpg-turbo", "State:ACTIVE")
        .doesNotContain("UNSATISFIED");
    return shell.run("formats");
  }
}
