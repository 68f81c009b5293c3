package dev.pixmount.jpg.turbo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryFinderTest {
  @Test
  void aFileThatIsMissingOrNoLibraryGivesNothing(@TempDir Path folder) throws IOException {
    assertThat(LibraryFinder.find("none")).isEmpty();
    assertThat(LibraryFinder.find(folder.resolve("missing.so").toString())).isEmpty();
    assertThat(LibraryFinder.find(Files.writeString(folder.resolve("text.so"), "text").toString()))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Windows 11, .dll", "Mac OS X, .dylib", "Linux, .so.0"})
  void eachSystemHasItsOwnPlaces(String system, String ending) {
    assertThat(LibraryFinder.usualPlaces(system))
        .isNotEmpty()
        .allMatch(place -> place.endsWith(ending));
  }
}
