package dev.pixmount.jpg.writing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JDK's libjpeg writes these files and reads them, and its best tables are the measure. */
class RecoderTest {
  private static final int JFIF_END = 20;

  @ParameterizedTest
  @CsvSource({
    "GRAY, 1, 1, 80, 0",
    "GRAY, 333, 207, 100, 207",
    "RGB, 17, 9, 1, 3",
    "RGB, 640, 400, 80, 0",
    "RGB, 1200, 900, 100, 800",
    "RGB, 1500, 1000, 30, 1"
  })
  void thePixelsStayAndTheFileIsAsSmallAsLibjpegCanMakeIt(
      Layout layout, int width, int height, int quality, int noisyRows) throws IOException {
    Image image = Pictures.waves(width, height, layout, 0);
    int noisy = noisyRows * width * layout.pixelBytes();
    System.arraycopy(
        Pictures.noise(width, height, layout, 1).pixels(), 0, image.pixels(), 0, noisy);
    byte[] plain = write(image, quality, false, false);

    byte[] recoded = recode(plain, height);

    assertThat(Arrays.mismatch(read(recoded), read(plain))).isEqualTo(-1);
    assertThat(recoded.length)
        .isLessThanOrEqualTo((int) (1.002 * write(image, quality, true, false).length));
  }

  /** The last has more steps in each half than are kept. */
  @ParameterizedTest
  @CsvSource({
    "GRAY, 50, 17",
    "GRAY, 33, 207",
    "RGB, 70, 16",
    "RGB, 17, 33",
    "RGB, 91, 48",
    "RGB, 1200, 901"
  })
  void halvesGiveTheSameBytes(Layout layout, int width, int height) throws IOException {
    byte[] pixels = Pictures.noise(width, height, layout, 1).pixels();
    int stride = width * layout.pixelBytes();
    Recoder.RowCompressor compressor =
        (top, rows) -> {
          byte[] part = Arrays.copyOfRange(pixels, top * stride, (top + rows) * stride);
          return write(Image.of(width, rows, layout, part), 100, false, false);
        };
    var whole = new ByteArrayOutputStream();
    var halves = new ByteArrayOutputStream();

    Recoder.ofWhole(height, compressor).write(whole);
    Recoder.ofHalves(height, compressor).write(halves);

    assertThat(Arrays.mismatch(halves.toByteArray(), whole.toByteArray())).isEqualTo(-1);
  }

  @Test
  void aProgressiveFileStaysAsItIs() throws IOException {
    byte[] file = write(Pictures.waves(64, 64, Layout.RGB, 0), 80, false, true);
    assertThat(recode(file, 64)).isEqualTo(file);
  }

  private static byte[] recode(byte[] file, int height) throws IOException {
    var out = new ByteArrayOutputStream();
    out.write(file, 0, JFIF_END);
    Recoder.ofWhole(height, (top, rows) -> file).write(out);
    return out.toByteArray();
  }

  private static byte[] read(byte[] file) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(file)));
    byte[] pixels = Image.of(reader.read(0)).pixels();
    assertThat(warnings).isEmpty();
    return pixels;
  }

  private static byte[] write(Image image, int quality, boolean best, boolean progressive)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    var options = new JPEGImageWriteParam(null);
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionQuality(quality / 100f);
    options.setOptimizeHuffmanTables(best);
    options.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    var file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image.toBufferedImage(), null, null), options);
    }
    return file.toByteArray();
  }
}
