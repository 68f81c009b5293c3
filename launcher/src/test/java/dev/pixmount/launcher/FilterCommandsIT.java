package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Operations on the command line and in the shell. */
@Timeout(120)
class FilterCommandsIT {
  @TempDir Path folder;

  @Test
  void theShellListsRunsRefusesAndUpdatesOperations() throws Exception {
    var dot = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
    dot.setRGB(0, 0, 0xff00ff);
    ImageIO.write(dot, "png", folder.resolve("dot.png").toFile());
    Files.copy(Cli.SAMPLES.resolve("hills.jpg"), folder.resolve("in.jpg"));
    try (var shell = new LiveShell(new Cli(folder))) {
      assertThat(shell.run("operations"))
          .containsPattern("(?m)^blur +dev.pixmount.operations .*\n +radius=");

      shell.run(
          "thumbnail --size 60x40 --cover --gravity smart --filter 'watermark(dot.png, 0, 0)'"
              + " --filter 'rotate(90)' in.jpg out.png");

      BufferedImage out = ImageIO.read(folder.resolve("out.png").toFile());
      assertThat(new int[] {out.getWidth(), out.getRGB(0, 59)}).containsExactly(40, 0xffff00ff);
      assertThat(shell.run("operations --json"))
          .containsPattern("\\{\"name\": ?\"rotate\",.*\"calls\": ?1,");
      assertThat(shell.run("convert --filter 'blur(x)' in.jpg no.png"))
          .contains("the argument radius of blur takes", "not 'x'");
      assertThat(shell.run("convert --filter 'blur(' in.jpg no.png"))
          .contains("a filter is written NAME(ARGUMENTS)");
      assertThat(shell.run("convert --filter 'watermark(gone.png)' in.jpg no.png"))
          .contains("the picture 'gone.png' of watermark cannot be read");
      assertThat(shell.run("update dev.pixmount.operations " + otherJar()))
          .containsPattern("[1-9]\\d+ pictures");
    }
    assertThat(folder.resolve("no.png")).doesNotExist();
  }

  /** The shipped operations under another digest, since an identical jar gets no trial. */
  private Path otherJar() throws IOException {
    Path jar = folder.resolve("other.jar");
    Files.copy(Cli.DISTRIBUTION.resolve("bundles/pixmount-operations.jar"), jar);
    try (FileSystem entries = FileSystems.newFileSystem(jar)) {
      Files.writeString(entries.getPath("note.txt"), "another build");
    }
    return jar;
  }

  @Test
  void anUnknownOperationIsAWrongCallThatSaysWhatThereIs() throws Exception {
    Cli.Result result =
        new Cli(folder)
            .run("convert", "--filter", "emboss(2)", Cli.SAMPLES.resolve("hills.jpg"), "out.png");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("there is no operation 'emboss' (operations now: blur, ");
  }
}
