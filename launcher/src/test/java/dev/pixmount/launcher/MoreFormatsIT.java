package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The formats that an embedding program gets only by asking for them, and the list of allowed ones.
 */
@Timeout(120)
class MoreFormatsIT {
  private static final Path BUNDLES = Cli.DISTRIBUTION.resolve("bundles");
  private static final Path WEBP = BUNDLES.resolve("pixmount-webp.jar");
  private static final Source GIF = Source.of(Cli.SAMPLES.resolve("sunset.gif"));

  @TempDir Path folder;

  @Test
  void aDependencyIsAFormat() throws Exception {
    List<Path> jars =
        List.of(
            WEBP, BUNDLES.resolve("pixmount-heif.jar"), BUNDLES.resolve("pixmount-imageio.jar"));
    String formats = Host.run(jars, List.of(), ListFormats.class).clean();
    assertThat(formats).contains("webp from dev.pixmount.webp", "tiff from dev.pixmount.imageio");
    assertThat(formats.contains("heic from dev.pixmount.heif"))
        .isEqualTo(new Cli(folder).run("formats", "--json").out().contains("image/heic"));
    assertThat(Host.run(List.of(), List.of(), ListFormats.class).clean())
        .contains("gif", "jpeg", "png")
        .doesNotContain("webp", "avif", "tiff");
  }

  @Test
  void aDependencyIsAFormatInASpringBootJar() throws Exception {
    Path app =
        Files.copy(
            Cli.TARGET.resolve("for-tests/spring-boot-loader.jar"), folder.resolve("my app.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(app, Map.of("noCompression", true))) {
      Files.writeString(
          jar.getPath("META-INF/MANIFEST.MF"),
          """
          Manifest-Version: 1.0
          Main-Class: org.springframework.boot.loader.launch.JarLauncher
          Start-Class: dev.pixmount.launcher.ListFormats
          """);
      Host.pack(jar.getPath("BOOT-INF"), ListFormats.class, List.of(WEBP));
    }
    assertThat(Host.java("-jar", app).clean()).contains("webp from dev.pixmount.webp");
  }

  @Test
  void theErrorSaysWhatIsMissing() throws Exception {
    Source webp = Source.of("RIFF\0\0\0\0WEBPVP8 ".getBytes(UTF_8));
    Source heic = Source.of("\0\0\0\020ftypheic\0\0\0\0".getBytes(UTF_8));
    try (Pixmount runtime = Pixmount.start(Map.of("heif.library", "none"))) {
      runtime.uninstall("dev.pixmount.webp");
      runtime.uninstall("dev.pixmount.heif");
      assertThatThrownBy(() -> runtime.registry().probe(webp))
          .hasMessageContaining("dependency dev.pixmount:pixmount-webp")
          .hasMessageNotContaining("drop");
      assertThatThrownBy(() -> runtime.registry().probe(heic))
          .hasMessageContaining("dev.pixmount:pixmount-heif");
      runtime.install(BUNDLES.resolve("pixmount-heif.jar"));
      assertThatThrownBy(() -> runtime.registry().probe(heic))
          .hasMessageContaining("libheif1")
          .hasMessageNotContaining("dependency");
    }
  }

  @Test
  void aFormatThatIsNotAllowedIsNeverEntered() throws IOException {
    Source jpeg = Source.of(Cli.SAMPLES.resolve("hills.jpg"));
    try (Pixmount runtime = Pixmount.start(Map.of("formats.allow", "JPG, png"))) {
      ImageRegistry registry = runtime.registry();
      ReadOptions gifOrPng = ReadOptions.defaults().withAllowedFormats(Set.of("gif", "png"));
      assertThatThrownBy(() -> registry.probe(GIF)).hasMessageContainingAll("gif", "allow");
      assertThatThrownBy(() -> registry.create(GIF, gifOrPng)).hasMessageContaining("allow");
      assertThatThrownBy(() -> registry.frames(jpeg, gifOrPng))
          .hasMessageContainingAll("jpeg", "allow");
      assertThat(registry.formats()).allMatch(format -> format.calls() == 0);
      registry.write(
          registry.create(jpeg, ReadOptions.thumbnail(9, 9)),
          folder.resolve("a.gif"),
          WriteOptions.defaults());
      assertThat(folder.resolve("a.gif")).isNotEmptyFile();
    }
  }

  @Test
  void aTiffGetsItsProfileAndOrientationAndAWarningOfItsPages() throws Exception {
    var colors =
        new ComponentColorModel(
            new ICC_ColorSpace(
                ICC_Profile.getInstance(
                    ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData())),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE);
    var page = new BufferedImage(colors, colors.createCompatibleWritableRaster(2, 1), false, null);
    page.getRaster().setPixel(0, 0, new int[] {55, 55, 55});
    BaselineTIFFTagSet tags = BaselineTIFFTagSet.getInstance();
    var directory = new TIFFDirectory(new TIFFTagSet[] {tags}, null);
    directory.addTIFFField(new TIFFField(tags.getTag(BaselineTIFFTagSet.TAG_ORIENTATION), 8));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out =
        ImageIO.createImageOutputStream(folder.resolve("a.tif").toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      writer.writeToSequence(new IIOImage(page, null, directory.getAsMetadata()), null);
      writer.writeToSequence(new IIOImage(page, null, null), null);
      writer.endWriteSequence();
    }
    assertThat(new Cli(folder).run("convert", "a.tif", "a.bmp").err()).contains("only the first");
    assertThat(ImageIO.read(folder.resolve("a.bmp").toFile()).getRGB(0, 1) & 0xff)
        .isBetween(127, 129);
  }
}
