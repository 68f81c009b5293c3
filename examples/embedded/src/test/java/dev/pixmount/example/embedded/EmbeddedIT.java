package dev.pixmount.example.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Source;
import dev.pixmount.launcher.Pixmount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  @Test
  void theThumbnailOfAnAnimationIsAnimated(@TempDir Path folder) throws IOException {
    Path gif = ROOT.resolve("samples/sunset.gif");
    Embedded.thumbnail(gif, folder.resolve("small.gif"));
    try (Pixmount pixmount = Pixmount.start()) {
      ImageRegistry images = pixmount.registry();
      Edits.smallerCopy(images, gif, folder.resolve("small.png"));

      assertThat(images.probe(Source.of(folder.resolve("small.gif"))).frames()).isEqualTo(6);
      assertThat(images.probe(Source.of(folder.resolve("small.png"))).frames()).isEqualTo(6);
      Image logo = Image.of(1, 1, Layout.RGB, new byte[] {1, 2, 3});
      List<Image> edits = Edits.inMemory(images, images.create(Source.of(gif)), logo);
      assertThat(edits).extracting(Image::width).containsExactly(200, 80, 200, 300);
      assertThat(edits.get(3).argb(289, 189)).isEqualTo(0xff010203);
    }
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
