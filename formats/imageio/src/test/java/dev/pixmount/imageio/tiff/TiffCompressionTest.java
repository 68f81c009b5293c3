package dev.pixmount.imageio.tiff;

import static dev.pixmount.imageio.tiff.TiffBytes.gray;
import static dev.pixmount.imageio.tiff.TiffBytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.common.imageio.GlobalRegistry;
import dev.pixmount.testkit.MemoryInput;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffCompressionTest {
  private static BufferedImage picture(int type) {
    var picture = new BufferedImage(45, 37, type);
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        picture.setRGB(x, y, 0xff000000 | (60 + 3 * x) << 16 | (70 + 3 * y) << 8 | (200 - x));
      }
    }
    return picture;
  }

  private static byte[] write(
      BufferedImage picture, String format, String compression, boolean tiled) throws IOException {
    ImageWriter writer =
        GlobalRegistry.ofTheJdk(ImageWriterSpi.class).stream()
            .filter(spi -> List.of(spi.getFormatNames()).contains(format))
            .findFirst()
            .orElseThrow()
            .createWriterInstance();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionType(compression);
    settings.setCompressionQuality(0.95f);
    if (tiled) {
      settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setTiling(16, 16, 0, 0);
    }
    var file = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(picture, null, null), settings);
    }
    return file.toByteArray();
  }

  private static byte[] jpeg() throws IOException {
    return write(picture(BufferedImage.TYPE_3BYTE_BGR), "jpeg", "JPEG", false);
  }

  private static int largestError(BufferedImage expected, Image actual) {
    int largest = 0;
    for (int i = 0; i < expected.getWidth() * expected.getHeight(); i++) {
      int x = i % expected.getWidth();
      int y = i / expected.getWidth();
      for (int shift = 0; shift < 32; shift += 8) {
        int error = (expected.getRGB(x, y) >> shift & 0xff) - (actual.argb(x, y) >> shift & 0xff);
        largest = Math.max(largest, Math.abs(error));
      }
    }
    return largest;
  }

  @ParameterizedTest
  @CsvSource({
    "LZW, false, 0",
    "LZW, true, 0",
    "ZLib, true, 0",
    "Deflate, false, 0",
    "PackBits, true, 0",
    "CCITT RLE, false, 0",
    "CCITT T.4, false, 0",
    "CCITT T.6, true, 0",
    "JPEG, false, 6"
  })
  void everyCompressionGivesItsPixelsBack(String compression, boolean tiled, int tolerance)
      throws IOException {
    BufferedImage picture =
        picture(
            compression.startsWith("CCITT")
                ? BufferedImage.TYPE_BYTE_BINARY
                : BufferedImage.TYPE_3BYTE_BGR);
    var input = new MemoryInput(write(picture, "tiff", compression, tiled));
    assertThat(largestError(picture, new TiffReader().create(input)))
        .isLessThanOrEqualTo(tolerance);
    assertThat(input.warnings()).isEmpty();
  }

  @Test
  void aFaxWhoseDataEndsEarlyHasAWarning() throws IOException {
    var page = new TiffBytes(800, 800, 0, 1, 1).with(Tag.COMPRESSION, 4);
    var input = new MemoryInput(page.strips(hex("ff".repeat(50))).file());
    assertThat(new TiffReader().create(input).argb(0, 0)).isEqualTo(0xffffffff);
    assertThat(input.warnings()).containsExactly("the fax data in the TIFF is damaged");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aBlankPageIsReadHoweverWellItCompresses(int options) throws IOException {
    var page =
        new TiffBytes(8000, 800, 0, 1, 1).with(Tag.COMPRESSION, 4).with(Tag.T6_OPTIONS, options);
    Image image = page.strips(hex("ff".repeat(100) + "001001")).read();
    assertThat(image.pixels()).isEqualTo(new byte[8000 * 800]);
    assertThat(image.argb(7999, 799)).isEqualTo(0xffffffff);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOldJpegsHeaderMayBeInItsStripOrBeforeIt(boolean apart) throws IOException {
    byte[] jpeg = jpeg();
    var page = new TiffBytes(45, 37, 6, 3, 8).with(Tag.COMPRESSION, 6).strips(jpeg);
    if (apart) {
      int scan = HexFormat.of().formatHex(jpeg).indexOf("ffda000c") / 2;
      page.with(Tag.JPEG_INTERCHANGE_FORMAT, TiffBytes.DATA);
      page.with(Tag.STRIP_OFFSETS, TiffBytes.DATA + scan + 14);
    }
    assertThat(largestError(picture(BufferedImage.TYPE_3BYTE_BGR), page.read()))
        .isLessThanOrEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7})
  void aJpegFarLargerThanItsStripIsRefusedUnread(int compression) throws IOException {
    byte[] jpeg = jpeg();
    int frame = HexFormat.of().formatHex(jpeg).indexOf("ffc00011") / 2;
    ByteBuffer.wrap(jpeg).put(frame + 1, (byte) 0xc2).putInt(frame + 5, 0xfde8fde8);
    var page = new TiffBytes(45, 100, 6, 3, 8).with(Tag.COMPRESSION, compression).strips(jpeg);
    assertThatThrownBy(page::read)
        .hasFieldOrPropertyWithValue("kind", Kind.OVER_LIMIT)
        .hasMessageContaining("far larger than its strip");
  }

  @Test
  void aCutFileIsTruncatedAndLenienceGivesWhatIsThere() throws IOException {
    var page = gray(2, 2).with(Tag.ROWS_PER_STRIP, 1).strips(hex("0102"), hex("0304"));
    page.with(Tag.STRIP_OFFSETS, TiffBytes.DATA, 5000);
    assertThatThrownBy(page::read).hasFieldOrPropertyWithValue("kind", Kind.TRUNCATED);
    var lenient = new MemoryInput(page.file(), ReadOptions.defaults().withLenient(true));
    assertThat(new TiffReader().create(lenient).pixels()).isEqualTo(hex("0102 0000"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "ZLib", "JPEG", "CCITT T.6", "old"})
  @Timeout(60)
  void damageGivesAPictureOrAPlainError(String compression) throws IOException {
    int type =
        compression.startsWith("CCITT")
            ? BufferedImage.TYPE_BYTE_BINARY
            : BufferedImage.TYPE_3BYTE_BGR;
    byte[] sound =
        compression.equals("old")
            ? new TiffBytes(45, 37, 6, 3, 8).with(Tag.COMPRESSION, 6).strips(jpeg()).file()
            : write(picture(type), "tiff", compression, true);
    var random = new Random(1);
    var options = ReadOptions.defaults().withLimit(Limit.PIXELS, 100_000);
    for (int i = 0; i < 400; i++) {
      byte[] file = sound.clone();
      for (int hits = 0; hits < 3; hits++) {
        int at = random.nextInt(Math.min(400, file.length));
        file[i % 2 == 0 ? at : file.length - 1 - at] = (byte) random.nextInt();
      }
      try {
        Image image = new TiffReader().create(new MemoryInput(file, options));
        assertThat(image.width()).isEqualTo(new TiffReader().probe(new MemoryInput(file)).width());
      } catch (ImageException e) {
        assertThat(e).hasMessageNotContaining("Exception");
      }
    }
  }
}
