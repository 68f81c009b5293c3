package dev.pixmount.natives;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.ImageException;
import java.util.List;
import org.junit.jupiter.api.Test;

class NativeCallsTest {
  @Test
  void aBufferShowsNothingOfAnEarlierOne() throws ImageException {
    for (int i = 0; i < 20; i++) {
      try (var buffer = new NativeBuffer(3000)) {
        assertThat(buffer.pointer().getByteArray(0, 3000)).containsOnly(0);
        buffer.pointer().setMemory(0, 3000, (byte) 7);
      }
    }
  }

  @Test
  void aLibraryThatIsNotInstalledIsNoProblem() {
    var search = LibrarySearch.of("", List.of("libnothing-of-the-kind.so"), library -> library);
    assertThat(search.library()).isEmpty();
    assertThat(search.problem()).isEmpty();
  }

  @Test
  void aNoexecFolderIsNamedAsTheCause() {
    var later = new NoClassDefFoundError("Could not initialize class com.sun.jna.Native");
    later.initCause(new Error("/tmp/jna1.tmp: failed to map segment from shared object"));
    assertThat(LibrarySearch.explain(later)).contains("noexec", "/tmp/jna1.tmp", "-Djna.tmpdir");
  }
}
