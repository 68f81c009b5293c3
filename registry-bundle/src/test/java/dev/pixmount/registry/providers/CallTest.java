package dev.pixmount.registry.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallTest {
  @TempDir Path folder;

  @Test
  void aProvidersOwnFileIsNotThePicturesFault() throws IOException {
    Path missing = folder.resolve("gone/file");
    IOException noFolder = catchThrowableOfType(IOException.class, () -> Files.createFile(missing));
    // Like a full disk, this is a plain IOException from the system.
    IOException plain =
        catchThrowableOfType(IOException.class, () -> missing.toFile().createNewFile());

    assertThat(plain).isExactlyInstanceOf(IOException.class);
    for (IOException thrown : List.of(noFolder, plain, new IOException("no cache", plain))) {
      assertThat(kindOf(thrown, true)).isEqualTo(Kind.PROVIDER_FAILED);
    }
  }

  @Test
  void onlyAReaderCanFindFaultWithTheFile() {
    assertThat(kindOf(new IOException("bad header"), true)).isEqualTo(Kind.MALFORMED);
    assertThat(kindOf(new ZipException(), true)).isEqualTo(Kind.MALFORMED);
    assertThat(kindOf(new EOFException(), true)).isEqualTo(Kind.TRUNCATED);
    assertThat(kindOf(new IOException("no space"), false)).isEqualTo(Kind.PROVIDER_FAILED);
    assertThat(kindOf(ImageException.unsupported("too wide"), false)).isEqualTo(Kind.UNSUPPORTED);
  }

  @Test
  void aCrashOnAFileThatWasWrittenToMeanwhileIsNotTheProviders() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "one");
    var call = new Call();
    call.reads(file);
    assertThat(call.blame(new IllegalStateException(), "toy", true)).hasMessageContaining("toy");

    Files.writeString(file, "another");
    assertThat(call.blame(new IllegalStateException(), "toy", true))
        .hasMessage("the file was written to while it was read");
    assertThat(call.isCallersFault()).isTrue();
  }

  private static Kind kindOf(IOException thrown, boolean reads) {
    return ((ImageException) new Call().blame(thrown, "toy", reads)).kind();
  }
}
