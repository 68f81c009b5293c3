package dev.pixmount.imageio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Layout;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginFormatTest {
  private static PluginFormat jdk(String name) {
    return new PluginFormat(PluginFinder.ofTheJdk(name), new Reentry());
  }

  private static byte[] write(Encoder format, Image image) throws IOException {
    var out = new ByteArrayOutputStream();
    format.encode(Frames.of(image), out, WriteOptions.defaults());
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"bmp, RGB", "bmp, INDEXED", "tiff, GRAY", "tiff, RGBA", "tiff, RGBA_16"})
  void theJdksFormatsSurviveARoundTrip(String name, Layout layout) throws IOException {
    Image image = Pictures.waves(21, 13, layout, 0);
    JdkFormat format =
        name.equals("bmp") ? new BmpFormat(new Reentry()) : new TiffFormat(new Reentry());
    Image back = format.create(new MemoryInput(write(format, image)));
    assertThat(Pictures.distance(image, back)).isZero();
    assertThat(back.layout().depth()).isEqualTo(layout.depth());
  }

  @Test
  void onlyFeaturesThatAWriterHasAreDeclared() {
    assertThat(PluginFinder.ofTheJdk("bmp").properties())
        .containsEntry("pixmount.format.features", List.of());
    assertThat(PluginFinder.ofTheJdk("tiff").properties())
        .containsEntry("pixmount.format.features", List.of("ALPHA", "DEEP_COLOR"));
  }

  @Test
  void aHugePictureIsRefusedBeforeThePluginAllocates() throws IOException {
    byte[] file = write(jdk("bmp"), Pictures.waves(4, 4, Layout.INDEXED, 0));
    int runLengthCoded = 1; // so that the reader cannot hold the size against the file's length
    ByteBuffer.wrap(file)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(18, 20_000)
        .putInt(22, 20_000)
        .putInt(30, runLengthCoded);
    assertThatThrownBy(() -> jdk("bmp").create(new MemoryInput(file)))
        .hasFieldOrPropertyWithValue("kind", Kind.OVER_LIMIT);
  }

  /** One strip of uncompressed 8-bit samples, two by two pixels. */
  private static byte[] tiff(int photometric, int orientation, byte[] samples) {
    int[][] tags = {
      {256, 2},
      {257, 2},
      {258, 8},
      {259, 1},
      {262, photometric},
      {273, 200},
      {274, orientation},
      {277, samples.length / 4},
      {278, 2},
      {279, samples.length}
    };
    ByteBuffer file =
        ByteBuffer.allocate(200 + samples.length)
            .putInt(0x4d4d002a)
            .putInt(8)
            .putShort((short) tags.length);
    Stream.of(tags)
        .forEach(
            tag ->
                file.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16));
    return file.put(200, samples).array();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aTiffsOrientationIsHandedOn(int orientation) throws IOException {
    assertThat(
            jdk("tiff")
                .probe(new MemoryInput(tiff(1, orientation, new byte[4])))
                .metadata()
                .orientation())
        .isEqualTo(orientation);
  }

  @Test
  void aCmykTiffIsHandedOnAsInk() throws IOException {
    byte[] ink = Pictures.noise(2, 2, Layout.CMYK, 1).pixels();
    assertThat(jdk("tiff").create(new MemoryInput(tiff(5, 1, ink))).pixels()).isEqualTo(ink);
  }

  @Test
  void aPluginsImagesArePages() throws IOException {
    var file = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (var stream = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (int width = 5; width > 2; width--) {
        var picture = new BufferedImage(width, 1, BufferedImage.TYPE_BYTE_INDEXED);
        writer.writeToSequence(new IIOImage(picture, null, null), null);
      }
      writer.endWriteSequence();
    }
    assertThat(jdk("gif").probe(Paged.input(file.toByteArray(), 9)).pages()).isEqualTo(3);
    assertThat(jdk("gif").create(Paged.input(file.toByteArray(), 2)).width()).isEqualTo(4);
  }

  @Test
  @Timeout(10)
  void aPluginThatCountsImagesInACircleIsStopped() throws IOException {
    byte[] file = tiff(1, 1, new byte[4]);
    ByteBuffer.wrap(file).putInt(8 + 2 + 12 * 10, 8);
    Plugin tiff = PluginFinder.ofTheJdk("tiff");
    var renamed =
        new Plugin(PluginFinder.ofTheJdk("gif").described(), tiff.reader(), tiff.writer());
    assertThat(new PluginFormat(renamed, new Reentry()).probe(new MemoryInput(file)).pages())
        .isEqualTo(1);
  }

  @Test
  void aForeignFileIsDeclined() {
    assertThatThrownBy(() -> jdk("tiff").probe(new MemoryInput(new byte[] {1})))
        .hasFieldOrPropertyWithValue("kind", Kind.UNKNOWN_FORMAT);
  }

  @Test
  void aServicesFileMayHaveCommentsAndComeFromWindows() {
    assertThat(
            DeclaredServices.parse(
                "\ufeff# readers\r\n a.B # first\r\n\r\nc.D\r\na.B".getBytes(UTF_8)))
        .containsExactly("a.B", "c.D");
  }
}
