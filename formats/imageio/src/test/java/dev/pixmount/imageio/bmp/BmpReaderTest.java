package dev.pixmount.imageio.bmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.testkit.MemoryInput;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BmpReaderTest {
  private static final int HEADER = 14;

  /** What follows the header is the palette or the masks, and then the pixels. */
  private static ByteBuffer bmp(
      int size, int width, int height, int bits, int coding, String table, String pixels) {
    byte[] before = hex(table);
    byte[] data = hex(pixels);
    ByteBuffer file =
        ByteBuffer.allocate(HEADER + size + before.length + data.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put(hex("424d")).putInt(10, HEADER + size + before.length).position(HEADER);
    file.putInt(size).putInt(width).putInt(height).putShort((short) 1).putShort((short) bits);
    return file.putInt(coding).position(HEADER + size).put(before).put(data);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static Image read(ByteBuffer file) throws IOException {
    return new BmpReader().create(new MemoryInput(file.array()));
  }

  @ParameterizedTest
  @CsvSource({
    "40, 0, '', 30201080, ff102030",
    "56, 0, '', 30201080, 80102030",
    "124, 0, '', 30201080, 80102030",
    "124, 0, '', 30201000, ff102030",
    "40, 3, ff000000 00ff0000 0000ff00, 30201080, ff302010",
    "40, 6, 00ff0000 0000ff00 000000ff ff000000, 80302010, 80302010"
  })
  void alphaCountsIfItHasAMaskAndIsNotAllZero(
      int size, int coding, String masks, String pixel, String argb) throws IOException {
    ByteBuffer file = bmp(size, 1, 1, 32, coding, masks, pixel);
    if (size > 40) {
      file.putInt(HEADER + 52, 0xff000000);
    }
    assertThat(read(file).argb(0, 0)).isEqualTo(Integer.parseUnsignedInt(argb, 16));
  }

  @Test
  void narrowSamplesAreStretched() throws IOException {
    ByteBuffer file = bmp(40, 1, 1, 16, 6, "000f0000 f0000000 0f000000 00f00000", "3f81");
    assertThat(read(file).argb(0, 0)).isEqualTo(0x881133ff);
  }

  @Test
  void anEmbeddedProfileIsHandedOnAndALinkedOneIsNot() throws IOException {
    ByteBuffer file = bmp(124, 1, 1, 24, 0, "", "01020300 aabbcc");
    file.putInt(HEADER + 112, 128).putInt(HEADER + 116, 3);
    assertThat(read(file.putInt(HEADER + 56, 0x4d424544)).metadata().profile())
        .contains(hex("aabbcc"));
    assertThat(read(file.putInt(HEADER + 56, 0x4c494e4b)).metadata().profile()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2.2, false", "0.4545, false", "1, true"})
  void aCalibrationOtherThanSrgbBecomesAProfile(double gamma, boolean profiled) throws IOException {
    ByteBuffer file = bmp(108, 1, 1, 24, 0, "", "01020300").position(HEADER + 60);
    for (double value : new double[] {0.64, 0.33, 0.03, 0.3, 0.6, 0.1, 0.15, 0.06, 0.79}) {
      file.putInt((int) (value * 0x1p30));
    }
    IntStream.range(0, 3).forEach(c -> file.putInt((int) (gamma * 0x1p16)));
    assertThat(read(file).metadata().profile().isPresent()).isEqualTo(profiled);
  }

  @Test
  void runsMoveAndAreCutAtTheEndOfARow() throws IOException {
    ByteBuffer file = bmp(40, 3, 3, 8, 1, "", "0901 0000 0003 020304 00 0000 0002 0200 0105 0001");
    assertThat(read(file).pixels()).isEqualTo(hex("000005 020304 010101"));
    assertThat(read(bmp(40, 5, 1, 4, 2, "", "0212 0003 3450 0001")).pixels())
        .isEqualTo(hex("0102030405"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aSmallFileOfAHugePictureIsTruncated(int coding) {
    assertThatThrownBy(() -> read(bmp(40, 15_000, 15_000, 8, coding, "", "0901 0000")))
        .hasFieldOrPropertyWithValue("kind", Kind.TRUNCATED);
  }

  @ParameterizedTest
  @CsvSource({"jpeg, 4", "png, 5"})
  void aPictureInsideMustHaveTheSizeThatTheHeaderGives(String format, int coding)
      throws IOException {
    var inner = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(9, 7, BufferedImage.TYPE_3BYTE_BGR), format, inner);
    String data = HexFormat.of().formatHex(inner.toByteArray());
    assertThat(read(bmp(40, 9, 7, 0, coding, "", data)).argb(8, 6)).isEqualTo(0xff000000);
    assertThatThrownBy(() -> read(bmp(40, 1, 1, 0, coding, "", data)))
        .hasMessageContaining("has 9x7 pixels, and the BMP 1x1");
  }

  @Test
  void damageGivesAPictureOrAPlainError() throws IOException {
    var random = new Random(1);
    var options = ReadOptions.defaults().withLimit(Limit.PIXELS, 100_000).withLenient(true);
    for (int i = 0; i < 5000; i++) {
      byte[] file =
          bmp(i % 2 == 0 ? 40 : 124, 3, 2, 4 << i % 4, i % 7, "", "0102".repeat(20)).array();
      for (int hits = 0; hits < 4; hits++) {
        file[random.nextInt(file.length)] = (byte) (random.nextInt() >> random.nextInt(32));
      }
      try {
        Image image = new BmpReader().create(new MemoryInput(file, options));
        assertThat(image.width()).isEqualTo(new BmpReader().probe(new MemoryInput(file)).width());
      } catch (ImageException e) {
        assertThat(e).hasMessageNotContaining("Exception");
      }
    }
  }
}
