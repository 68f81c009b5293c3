package dev.pixmount.imageio.tiff;

import static dev.pixmount.imageio.tiff.TiffBytes.deflate;
import static dev.pixmount.imageio.tiff.TiffBytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffColorTest {
  private static void assertColor(Image image, int x, int y, String argb, int tolerance) {
    byte[] expected = hex(argb);
    for (int c = 0; c < 4; c++) {
      assertThat(image.argb(x, y) >> (24 - 8 * c) & 0xff)
          .as("channel %s of %08x", c, image.argb(x, y))
          .isCloseTo(expected[c] & 0xff, within(tolerance));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "grey of 2 bits, 1, 1, 2, 1, , 40, ff555555",
    "grey of 12 bits, 1, 1, 12, 1, , 4040, ff404040",
    "grey of 16 bits, 1, 1, 16, 1, , 4041, ff404040",
    "grey of 24 bits, 1, 1, 24, 1, , 4040ff, ff404040",
    "grey of 32 bits, 1, 1, 32, 1, , c0c0ffff, ffc0c0c0",
    "signed grey, 1, 1, 16, 2, , 4040, ff404040",
    "white is zero, 0, 1, 1, 1, , 80, ff000000",
    "white is zero with alpha, 0, 2, 8, 1, 2, 10c0, c0efefef",
    "halves, 2, 3, 16, 3, , 3c00 3400 0000, ffff4000",
    "floats of 24 bits, 1, 1, 24, 3, , 3d0000, ff404040",
    "floats, 1, 1, 32, 3, , 3e800000, ff404040",
    "doubles, 0, 1, 64, 3, , 3fd0000000000000, ffbfbfbf",
    "a spare channel, 2, 4, 8, 1, 0, 10203000, ff102030",
    "alpha and a spare channel, 2, 5, 8, 1, 2, 1020308000, 80102030",
    "alpha that is not named, 2, 4, 8, 1, , 10203080, 80102030",
    "associated alpha, 2, 4, 8, 1, 1, 33110033, 33ff5500",
    "CMYK of 16 bits, 5, 4, 16, 1, , ffff 0000 4040 0000, ff00ffbf",
    "CMYK with alpha, 5, 5, 8, 1, 2, ff0000 33 80, 8000cccc",
    "Lab, 8, 3, 16, 1, , 8afb 50ce 45e4, ffff0000",
    "grey Lab of 8 bits, 8, 3, 8, 1, , 800000, ff777777",
    "ICC Lab with alpha, 9, 4, 8, 1, 2, 80808040, 40777777"
  })
  void aPixelHasTheColourThatItsSamplesMean(
      String name,
      int photometric,
      int samples,
      int bits,
      int format,
      Integer extra,
      String pixel,
      String argb)
      throws IOException {
    var page = new TiffBytes(1, 1, photometric, samples, bits).with(Tag.SAMPLE_FORMAT, format);
    if (extra != null) {
      page.with(Tag.EXTRA_SAMPLES, extra);
    }
    assertColor(page.strips(hex(pixel)).read(), 0, 0, argb, 1);
  }

  @Test
  void subsampledChromaIsSharedByItsBlock() throws IOException {
    Image image = new TiffBytes(3, 2, 6, 3, 8).strips(hex("10203040 8080 4c004c00 55ff")).read();
    assertColor(image, 1, 1, "ff404040", 0);
    assertColor(image, 2, 1, "fffe0000", 1);
  }

  @Test
  void lumaIsScaledByItsReferenceLevels() throws IOException {
    var page = new TiffBytes(2, 1, 6, 3, 8).with(Tag.PLANAR_CONFIGURATION, 2);
    page.with(Tag.REFERENCE_BLACK_WHITE, 16, 235, 128, 240, 128, 240);
    Image image = page.strips(hex("10eb"), hex("80"), hex("80")).read();
    assertThat(image.pixels()).isEqualTo(hex("000000 ffffff"));
  }

  @Test
  void planesOfTilesAreJoinedAndASpareOneIsLeftOut() throws IOException {
    var page = new TiffBytes(3, 1, 1, 3, 8).with(Tag.PLANAR_CONFIGURATION, 2);
    page.with(Tag.TILE_WIDTH, 2).with(Tag.TILE_LENGTH, 1).with(Tag.EXTRA_SAMPLES, 0, 2);
    page.strips(hex("0102"), hex("03ff"), hex("eeee"), hex("eeee"), hex("0a0b"), hex("0cff"));
    assertThat(page.read().pixels()).isEqualTo(hex("010a 020b 030c"));
  }

  @Test
  void aPaletteHasAlpha() throws IOException {
    var page = new TiffBytes(1, 1, 3, 2, 8).with(Tag.EXTRA_SAMPLES, 2);
    page.with(Tag.COLOR_MAP, 0, 0x1010, 0, 0x2020, 0, 0x3030);
    assertColor(page.strips(hex("0180")).read(), 0, 0, "80102030", 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void differencesCarryInLittleEndianWordsOfClassicAndBigFiles(int word) throws IOException {
    var page = new TiffBytes(2, 1, 1, 1, 16).with(Tag.COMPRESSION, 8).with(Tag.PREDICTOR, 2);
    page.strips(deflate(hex("ff01 0200")));
    byte[] file = TiffBytes.file(ByteOrder.LITTLE_ENDIAN, word, List.of(page));
    assertThat(new TiffReader().create(new MemoryInput(file)).pixels()).isEqualTo(hex("01ff 0201"));
  }

  @Test
  void floatsAreGatheredFromTheirDifferences() throws IOException {
    var page = new TiffBytes(2, 1, 1, 1, 16).with(Tag.SAMPLE_FORMAT, 3).with(Tag.PREDICTOR, 3);
    page.with(Tag.COMPRESSION, 8).strips(deflate(hex("3c f8 cc 00")));
    assertThat(page.read().pixels()).isEqualTo(hex("ffff 4000"));
  }

  @Test
  void clippedFloatsGetAWarning() throws IOException {
    var page = new TiffBytes(1, 1, 1, 1, 32).with(Tag.SAMPLE_FORMAT, 3).strips(hex("43000000"));
    var input = new MemoryInput(page.file());
    assertThat(new TiffReader().create(input).pixels()).isEqualTo(hex("ffff"));
    assertThat(input.warnings()).singleElement().asString().contains("clipped");
  }

  @ParameterizedTest
  @CsvSource({
    "32803, 1, 8, SAMPLE_FORMAT, 1, raw samples",
    "10, 3, 8, SAMPLE_FORMAT, 1, ITU Lab",
    "1, 1, 16, SAMPLE_FORMAT, 2, negative signed samples",
    "1, 1, 32, SAMPLE_FORMAT, 6, complex samples",
    "8, 3, 32, SAMPLE_FORMAT, 3, 32-bit floats",
    "5, 4, 8, INK_SET, 2, inks other than CMYK",
    "3, 2, 4, EXTRA_SAMPLES, 2, palette and 4-bit alpha",
    "1, 1, 8, COMPRESSION, 50000, Zstandard",
    "1, 1, 12, COMPRESSION, 7, 12-bit JPEG"
  })
  void whatCannotBeShownIsRefusedByName(
      int photometric, int samples, int bits, Tag tag, int value, String name) throws IOException {
    var page = new TiffBytes(1, 1, photometric, samples, bits).with(tag, value);
    page.strips(hex("ff".repeat(12)));
    assertThat(new TiffReader().probe(new MemoryInput(page.file())).width()).isEqualTo(1);
    assertThatThrownBy(page::read)
        .hasFieldOrPropertyWithValue("kind", Kind.UNSUPPORTED)
        .hasMessageContaining(name);
  }
}
