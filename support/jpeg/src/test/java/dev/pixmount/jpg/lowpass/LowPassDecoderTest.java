package dev.pixmount.jpg.lowpass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.jpg.jdk.JdkDecoder;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JDK's libjpeg writes these files, and its full decode is what they are held against. */
class LowPassDecoderTest {
  private static final String TREE = "javax_imageio_jpeg_image_1.0";

  @ParameterizedTest
  @CsvSource({
    "GRAY, 1, 1, 100, 0",
    "GRAY, 1, 1, 30, 1",
    "RGB, 1, 1, 100, 7",
    "RGB, 2, 1, 92, 0",
    "RGB, 1, 2, 50, 3",
    "RGB, 2, 2, 100, 0",
    "RGB, 2, 2, 75, 40"
  })
  void eachPixelIsTheMeanOfItsBlock(Layout layout, int across, int down, int quality, int restart)
      throws IOException {
    byte[] file = write(grainy(611, 405, layout), across, down, quality, restart);
    Image small = decode(input(file)).orElseThrow();
    assertThat(List.of(small.width(), small.height())).containsExactly(77, 51);
    assertThat(farthest(small, whole(input(file)))).isLessThanOrEqualTo(3);
  }

  @Test
  void aLargerSizeOrARareSamplingIsLeftToLibjpeg() throws IOException {
    Image image = grainy(64, 64, Layout.RGB);
    assertThat(decode(new MemoryInput(write(image, 2, 2, 75, 0), ReadOptions.defaults(), 7)))
        .isEmpty();
    assertThat(decode(input(write(image, 4, 1, 75, 0)))).isEmpty();
  }

  @Test
  void aFileThatLacksOnlyItsEndMarkerHasTheUsualWarning() throws IOException {
    byte[] file = write(grainy(64, 64, Layout.RGB), 2, 2, 75, 0);
    MemoryInput input = input(Arrays.copyOf(file, file.length - 2));
    assertThat(decode(input)).isPresent();
    assertThat(input.warnings()).containsExactly("the JPEG lacks its end marker");
  }

  @Test
  void noDamageIsPassedOverThatLibjpegWouldReport() throws IOException {
    var random = new Random(1);
    int taken = 0;
    int left = 0;
    for (int i = 0; i < 1500; i++) {
      byte[] file = write(grainy(40, 24, Layout.RGB), 2, 2, 90, i % 3);
      file[random.nextInt(2, file.length)] = (byte) (i % 5 == 0 ? 0xff : random.nextInt());
      file = i % 7 == 0 ? Arrays.copyOf(file, random.nextInt(2, file.length)) : file;
      MemoryInput ours = input(file);
      if (isTaken(ours)) {
        MemoryInput theirs = input(file);
        whole(theirs);
        assertThat(ours.warnings()).as("file %d", i).isEqualTo(theirs.warnings());
        taken++;
      } else {
        left++;
      }
    }
    assertThat(List.of(taken, left)).allMatch(count -> count > 200);
  }

  private static boolean isTaken(MemoryInput input) throws IOException {
    try {
      return decode(input).isPresent();
    } catch (ImageException refusedByItsMarkers) {
      return false;
    }
  }

  private static MemoryInput input(byte[] file) {
    return new MemoryInput(file, ReadOptions.defaults(), 8);
  }

  private static Optional<Image> decode(MemoryInput input) throws IOException {
    return LowPassDecoder.decode(input, JpegFile.read(input));
  }

  private static Image whole(MemoryInput input) throws IOException {
    return new JdkDecoder(input, JpegFile.read(input)).decode();
  }

  /** Slow waves of colour under grey grain, which fills blocks up to their last coefficient. */
  private static Image grainy(int width, int height, Layout layout) {
    int channels = layout.pixelBytes();
    byte[] grain = Pictures.noise(width, height, Layout.GRAY, 1).pixels();
    byte[] samples = new byte[grain.length * channels];
    for (int i = 0; i < samples.length; i++) {
      int pixel = i / channels;
      double wave =
          Math.sin(pixel % width / 23.0 + i % channels * 2) * Math.cos(pixel / width / 19.0);
      samples[i] = (byte) (128 + 50 * wave + grain[pixel] / 3);
    }
    return Image.of(width, height, layout, samples);
  }

  /** The largest difference from the mean of a whole block, in any sample. */
  private static double farthest(Image small, Image whole) {
    int channels = whole.layout().pixelBytes();
    double[] means = new double[small.pixels().length];
    for (int i = 0; i < whole.pixels().length; i++) {
      int x = i / channels % whole.width();
      int y = i / channels / whole.width();
      means[(y / 8 * small.width() + x / 8) * channels + i % channels] +=
          (whole.pixels()[i] & 0xff) / 64.0;
    }
    double farthest = 0;
    for (int i = 0; i < whole.height() / 8 * small.width() * channels; i++) {
      if (i / channels % small.width() < whole.width() / 8) {
        farthest = Math.max(farthest, Math.abs(means[i] - (small.pixels()[i] & 0xff)));
      }
    }
    return farthest;
  }

  /** A file with restart markers gets Huffman tables of its own too. */
  private static byte[] write(Image image, int across, int down, int quality, int restart)
      throws IOException {
    BufferedImage picture = image.toBufferedImage();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    var options = new JPEGImageWriteParam(null);
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionQuality(quality / 100f);
    options.setOptimizeHuffmanTables(restart > 0);
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), options);
    var tree = (IIOMetadataNode) metadata.getAsTree(TREE);
    var luma = (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
    luma.setAttribute("HsamplingFactor", Integer.toString(across));
    luma.setAttribute("VsamplingFactor", Integer.toString(down));
    var interval = new IIOMetadataNode("dri");
    interval.setAttribute("interval", Integer.toString(restart));
    tree.getLastChild().insertBefore(interval, tree.getLastChild().getFirstChild());
    metadata.setFromTree(TREE, tree);
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, metadata), options);
    }
    return file.toByteArray();
  }
}
