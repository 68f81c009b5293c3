package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How the commands and the server choose among a file's pages. */
@Timeout(120)
class PagesIT {
  @TempDir Path folder;
  private Cli cli;

  /** Page N is N times ten pixels wide. */
  @BeforeEach
  void writeThreePages() throws IOException {
    cli = new Cli(folder).withoutLibheif();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out =
        ImageIO.createImageOutputStream(folder.resolve("a.tif").toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int page = 1; page <= 3; page++) {
        var image = new BufferedImage(10 * page, 5, BufferedImage.TYPE_3BYTE_BGR);
        writer.writeToSequence(new IIOImage(image, null, null), null);
      }
      writer.endWriteSequence();
    }
  }

  @Test
  void theCommandsCountPagesFromOne() throws Exception {
    assertThat(cli.run("info", "a.tif").out()).contains("10x5", "3 pages");
    assertThat(cli.run("info", "--json", "--page", "3", "a.tif").out())
        .contains("\"width\":30", "\"pages\":3");
    cli.run("thumbnail", "--page", "2", "a.tif", "b.png").clean();
    assertThat(ImageIO.read(folder.resolve("b.png").toFile()).getWidth()).isEqualTo(20);

    assertThat(cli.run("info", "--page", "4", "a.tif", "b.png").err())
        .contains(
            "a.tif: there is no page 4; the file has 3",
            "b.png: there is no page 4; the file has 1");
    assertThat(cli.run("info", "--page", "0", "a.tif").status()).isEqualTo(2);
  }

  @Test
  void theServerTakesThePageFromAFilter() throws Exception {
    try (var server = new LiveServer(cli, folder)) {
      assertThat(server.get("/unsafe/a.tif").size()).isEqualTo("10x5");
      assertThat(server.get("/unsafe/filters:page(3)/a.tif").size()).isEqualTo("30x5");
      assertThat(server.get("/unsafe/meta/filters:page(2)/a.tif").text()).contains("\"width\":20");
      assertThat(server.get("/unsafe/filters:page(4)/a.tif").problem(422)).contains("no page 4");
      assertThat(server.get("/unsafe/filters:page(0)/a.tif").problem(400)).contains("from 1");
    }
  }
}
