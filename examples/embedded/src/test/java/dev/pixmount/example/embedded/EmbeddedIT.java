package dev.pixmount.example.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedIT {
  private static final Path ROOT = Path.of("../..");

  @Test
  void itMakesAThumbnailAndUsesAnInstalledFormat(@TempDir Path folder) throws IOException {
    Path thumbnail = folder.resolve("small.png");
    Embedded.main(
        new String[] {
          ROOT + "/samples/hills.jpg",
          thumbnail.toString(),
          ROOT + "/launcher/target/for-tests/pixmount-example-qoi.jar"
        });
    assertThat(ImageIO.read(thumbnail.toFile()).getHeight()).isEqualTo(171);
    assertThat(Files.readAllBytes(folder.resolve("small.png.qoi")))
        .startsWith("qoif".getBytes(UTF_8));
  }

  /** The examples are compiled, so whatever stands in them word for word compiles. */
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/api.md"})
  void everyJavaSnippetIsPartOfAnExample(String page) throws IOException {
    var sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    assertThat(
            Pattern.compile("(?s)```java\\R(.*?)```")
                .matcher(Files.readString(ROOT.resolve(page)))
                .results())
        .isNotEmpty()
        .allMatch(snippet -> sources.indexOf(snippet.group(1).replaceAll("\\s", "")) >= 0);
  }
}
