package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.color.CodePoints;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class HighDynamicRangeIT {
  @TempDir Path folder;

  @Test
  void convertKeepsTheRangeInAPngAndToneMapsItForAJpeg() throws Exception {
    byte[] samples = new byte[6 * 64];
    Arrays.fill(samples, (byte) 148); // 203 nits in PQ
    byte[] profile = new CodePoints(9, CodePoints.PQ).profile(false);
    Image white =
        Image.of(8, 8, Layout.RGB_16, samples).withMetadata(Metadata.none().withProfile(profile));
    try (Pixmount runtime = Pixmount.start()) {
      runtime.registry().write(white, folder.resolve("a.png"), WriteOptions.defaults());
    }
    var cli = new Cli(folder);

    cli.run("convert", "a.png", "b.png").clean();
    Cli.Result toJpeg = cli.run("convert", "b.png", "c.jpg");

    assertThat(folder.resolve("b.png")).hasSameBinaryContentAs(folder.resolve("a.png"));
    assertThat(toJpeg.err()).contains("dropped the high dynamic range");
    assertThat(ImageIO.read(folder.resolve("c.jpg").toFile()).getRGB(4, 4)).isEqualTo(0xffe5e5e5);
  }
}
