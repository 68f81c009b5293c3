package dev.pixmount.imageio.tiff;

import static dev.pixmount.imageio.tiff.TiffBytes.deflate;
import static dev.pixmount.imageio.tiff.TiffBytes.gray;
import static dev.pixmount.imageio.tiff.TiffBytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.imageio.Paged;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class TiffStructureTest {
  private static TiffBytes page(int width) {
    return gray(width, 1).strips(hex("010203"));
  }

  private static byte[] file(List<TiffBytes> pages) {
    return TiffBytes.file(ByteOrder.BIG_ENDIAN, 4, pages);
  }

  private static ImageInfo probe(byte[] file, int page) throws IOException {
    return new TiffReader().probe(Paged.input(file, page));
  }

  private static void assertOverLimit(TiffBytes page, String cause) {
    assertThatThrownBy(page::read)
        .hasFieldOrPropertyWithValue("kind", Kind.OVER_LIMIT)
        .hasMessageContaining(cause);
  }

  @Test
  void eachPageHasItsOwnFieldsAndPreviewsAndMasksAreNone() throws IOException {
    TiffBytes preview = page(1).with(Tag.NEW_SUBFILE_TYPE, 1);
    TiffBytes mask = page(1).with(Tag.NEW_SUBFILE_TYPE, 4);
    byte[] file = file(List.of(preview, page(2), mask, page(3).with(Tag.ORIENTATION, 6)));
    assertThat(probe(file, 1).width()).isEqualTo(2);
    assertThat(probe(file, 1).metadata().orientation()).isEqualTo(1);
    assertThat(probe(file, 2).metadata().orientation()).isEqualTo(6);
    assertThat(probe(file, 3).pages()).isEqualTo(2);
    assertThat(new TiffReader().create(Paged.input(file, 2)).pixels()).isEqualTo(hex("010203"));
  }

  @Test
  void pagesInACircleAreCountedOnce() throws IOException {
    byte[] file = file(List.of(page(1), page(2), page(3)));
    System.arraycopy(file, 4, file, file.length - 4, 4);
    assertThat(probe(file, 1).pages()).isEqualTo(3);
  }

  @Test
  void countingEndsAtTheMostPagesThatATiffCanNumber() throws IOException {
    assertThat(probe(file(Collections.nCopies(66_000, page(1))), 1).pages()).isEqualTo(65_535);
  }

  @Test
  void aHugeCountOfValuesCostsNothing() throws IOException {
    byte[] file = page(3).with(Tag.ICC_PROFILE, 0).file();
    ByteBuffer.wrap(file).putInt(file.length - 12, -1);
    var input = new MemoryInput(file);
    assertThat(new TiffReader().create(input).pixels()).isEqualTo(hex("010203"));
    assertThat(input.warnings()).singleElement().asString().contains("profile");
  }

  @ParameterizedTest
  @CsvSource({
    "204, 98, 2, 204, 0.4804",
    "300, 299, 2, 300, 1",
    "100, 50, 3, 254, 0.5",
    "1, 2, 1, 0, 2",
    "1, 99, 2, 1, 1"
  })
  void theResolutionsGiveDensityAndAPixelsShape(
      int across, int down, int unit, double dpi, double aspect) throws IOException {
    var page = page(1).with(Tag.X_RESOLUTION, across).with(Tag.Y_RESOLUTION, down);
    ImageInfo info = probe(page.with(Tag.RESOLUTION_UNIT, unit).file(), 1);
    assertThat(info.metadata().horizontalDpi()).isCloseTo(dpi, within(0.001));
    assertThat(info.pixelAspect()).isCloseTo(aspect, within(0.0001));
  }

  @Test
  void tilesFarLargerThanThePictureAreRefused() {
    assertOverLimit(page(1).with(Tag.TILE_WIDTH, 15_000).with(Tag.TILE_LENGTH, 15_000), "tiles");
  }

  @Test
  void veryManySamplesCountAgainstTheLimitOnPixels() {
    assertOverLimit(new TiffBytes(1000, 1000, 1, 60_000, 8).strips(hex("00")), "60000 samples");
  }

  @Test
  void stripsMayShareDataUnlessItIsFarMoreThanTheyNeed() throws IOException {
    byte[] strip = deflate(hex("07"));
    long[] offsets = new long[1000];
    Arrays.fill(offsets, TiffBytes.DATA);
    var page = gray(1, offsets.length).with(Tag.ROWS_PER_STRIP, 1).with(Tag.COMPRESSION, 8);
    page.strips(Arrays.copyOf(strip, 100_000)).with(Tag.STRIP_OFFSETS, offsets);
    long[] counts = new long[offsets.length];
    Arrays.fill(counts, strip.length);
    assertThat(page.with(Tag.STRIP_BYTE_COUNTS, counts).read().pixels()).containsOnly(7);
    Arrays.fill(counts, 100_000);
    assertOverLimit(page, "share too much data");
  }

  @Test
  void aFloodOfTinyStripsIsRefused() throws IOException {
    long[] offsets = new long[100_000];
    Arrays.fill(offsets, TiffBytes.DATA);
    long[] counts = new long[offsets.length];
    Arrays.fill(counts, 9);
    var page = gray(1, offsets.length).with(Tag.ROWS_PER_STRIP, 1).with(Tag.COMPRESSION, 8);
    page.strips(deflate(hex("07"))).with(Tag.STRIP_OFFSETS, offsets);
    assertOverLimit(page.with(Tag.STRIP_BYTE_COUNTS, counts), "too many");
  }
}
