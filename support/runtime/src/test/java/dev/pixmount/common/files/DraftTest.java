package dev.pixmount.common.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class DraftTest {
  @TempDir Path folder;

  private static void write(Path file) throws IOException {
    try (var draft = new Draft(file)) {
      try (OutputStream out = draft.open()) {
        out.write('x');
      }
      draft.replace();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r-----"})
  void aReplacedFileKeepsItsMode(String mode) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    write(file);
    assertThat(file).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo(mode);
  }

  @Test
  void linksStayAndTheFileBehindThemIsWritten() throws IOException {
    Files.createDirectory(folder.resolve("far"));
    Files.createSymbolicLink(folder.resolve("far/second"), Path.of("real"));
    Path link = Files.createSymbolicLink(folder.resolve("first"), Path.of("far/second"));
    write(link);
    write(link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("far/real")).hasContent("x");
    assertThat(folder.resolve("far").toFile().list()).containsExactlyInAnyOrder("second", "real");
  }

  @Test
  void aSpecialFileOrALoopIsRefused() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    for (Path special : List.of(pipe, Files.createSymbolicLink(folder.resolve("link"), pipe))) {
      assertThatThrownBy(() -> write(special)).hasMessageContaining("never replaced");
    }
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> write(loop)).hasMessageContaining("loop of links");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }
}
