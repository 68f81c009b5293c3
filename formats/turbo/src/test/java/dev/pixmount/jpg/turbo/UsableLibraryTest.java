package dev.pixmount.jpg.turbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsableLibraryTest {
  @Test
  void aFileThatIsMissingOrNoLibraryGivesNothing(@TempDir Path folder) throws IOException {
    assertThat(UsableLibrary.find("none").problem()).isEmpty();
    for (Path file :
        List.of(
            folder.resolve("missing.so"), Files.writeString(folder.resolve("text.so"), "text"))) {
      assertThat(UsableLibrary.find(file.toString()).library()).isEmpty();
      assertThat(UsableLibrary.find(file.toString()).problem().orElseThrow())
          .startsWith(file + " is not used: ");
    }
  }

  @ParameterizedTest
  @CsvSource({"'', false", "__thread, true"})
  void aLibraryWithOneMessageForAllThreadsIsNotUsed(
      String storage, boolean used, @TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/gcc")));
    String others =
        Stream.of(
                "InitDecompress",
                "Decompress2",
                "DecompressToYUV2",
                "InitCompress",
                "Compress2",
                "Free",
                "Destroy")
            .map("void tj%s(void) {}"::formatted)
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("a.c"),
        others
            + "static "
            + storage
            + " char text[200]; char *tjGetErrorStr2(void *h) { return text; }");
    assertThat(
            new ProcessBuilder("gcc", "-shared", "-fPIC", "-o", "a.so", "a.c")
                .directory(folder.toFile())
                .start()
                .waitFor())
        .isZero();
    var search = UsableLibrary.find(folder.resolve("a.so").toString());
    assertThat(search.library().isPresent()).isEqualTo(used);
    assertThat(search.problem().filter(problem -> problem.contains("2.0.5")).isEmpty())
        .isEqualTo(used);
  }

  @ParameterizedTest
  @CsvSource({"Windows 11, .dll", "Mac OS X, .dylib", "Linux, .so.0"})
  void eachSystemHasItsOwnPlaces(String system, String ending) {
    assertThat(UsableLibrary.usualPlaces(system))
        .isNotEmpty()
        .allMatch(place -> place.endsWith(ending));
  }
}
