package dev.pixmount.registry.pixels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Metadata;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import dev.pixmount.api.Rows;
import dev.pixmount.common.color.CodePoints;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.geometry.Framing;
import dev.pixmount.registry.geometry.Size;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GeometryTest {
  private static final ReadOptions ALL = ReadOptions.defaults();

  private long allocated;

  private Finisher finisher(ImageInfo info, ReadOptions options) throws ImageException {
    return new Finisher(
        info, options, new TransformFactory(), bytes -> allocated += bytes, warning -> {});
  }

  private Image finish(Image stored, ReadOptions options) throws IOException {
    return finisher(Frames.of(stored).info(), options).finish(stored);
  }

  /** As a creator gives it that goes through rows, shrinking by averages as far as it may. */
  private Image streamed(Image stored, ReadOptions options) throws IOException {
    Finisher finisher = finisher(Frames.of(stored).info(), options);
    int shrink = Integer.highestOneBit(finisher.maxShrink());
    Image small =
        finish(
            stored.withMetadata(Metadata.none()),
            ReadOptions.thumbnail(stored.width() / shrink, stored.height()));
    Rows rows =
        finisher
            .framing()
            .rows(
                new Size(stored.width(), stored.height()), small.layout(), small.palette(), shrink);
    for (int y = 0; y < small.height(); y++) {
      rows.add(small.pixels(), y * small.width() * small.layout().pixelBytes());
    }
    return finisher.finish(rows.finish());
  }

  @Property(seed = "1")
  void aCropIsInUprightCoordinatesAndExact(
      @ForAll @IntRange(min = 1, max = 8) int orientation,
      @ForAll @IntRange(max = 19) int x,
      @ForAll @IntRange(max = 19) int y,
      @ForAll @IntRange(min = 1, max = 40) int side,
      @ForAll boolean indexed)
      throws IOException {
    Image stored =
        Pictures.waves(30, 20, indexed ? Layout.INDEXED : Layout.RGBA_16, 0)
            .withMetadata(Metadata.none().withOrientation(orientation));
    Image upright = finish(stored, ALL);
    ReadOptions crop = ALL.withCrop(new Region(x, y, side, 7));
    for (Image part : List.of(finish(stored, crop), streamed(stored, crop))) {
      assertThat(part.width()).isEqualTo(Math.min(side, upright.width() - x));
      assertThat(part.height()).isEqualTo(Math.min(7, upright.height() - y));
      assertThat(part.layout()).isEqualTo(stored.layout());
      assertThat(IntStream.range(0, part.width() * part.height()))
          .allMatch(
              i ->
                  part.argb(i % part.width(), i / part.width())
                      == upright.argb(x + i % part.width(), y + i / part.width()));
    }
  }

  @Property(seed = "1")
  void aCoverHasExactlyItsSizeHoweverThePictureIsStored(
      @ForAll @IntRange(min = 1, max = 8) int orientation,
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll Gravity gravity)
      throws IOException {
    Image stored =
        Pictures.waves(256, 128, Layout.RGB, 0)
            .withMetadata(Metadata.none().withOrientation(orientation));
    ReadOptions cover = ALL.withCrop(new Region(9, 5, 100, 110)).withCover(width, height, gravity);
    Image expected = finish(finish(stored, ALL), cover);
    assertThat(List.of(expected.width(), expected.height())).containsExactly(width, height);
    Pictures.assertClose(expected, finish(stored, cover), 3, 4);
    // The boxes of a single pixel reach well beyond its region.
    Pictures.assertClose(
        expected,
        streamed(stored, cover),
        width * height == 1 ? 4 : 3,
        width * height == 1 ? 5 : 4);
  }

  @ParameterizedTest
  @CsvSource({"CENTER, b, b", "NORTH, b, a", "SOUTH_WEST, a, c", "EAST, c, b", "NORTH_EAST, c, a"})
  void gravitySaysWhatStays(Gravity gravity, String ofARow, String ofAColumn) throws IOException {
    byte[] three = "abc".getBytes(UTF_8);
    ReadOptions one = ALL.withCover(1, 1, gravity);
    assertThat(finish(Image.of(3, 1, Layout.GRAY, three), one).pixels())
        .asString(UTF_8)
        .isEqualTo(ofARow);
    assertThat(finish(Image.of(1, 3, Layout.GRAY, three), one).pixels())
        .asString(UTF_8)
        .isEqualTo(ofAColumn);
  }

  @Test
  void aCreatorMayShrinkAsFarAsTheRegionAllowsAndMemoryFollowsTheOutput() throws IOException {
    ReadOptions options =
        ReadOptions.thumbnail(100, 100).withCrop(new Region(5000, 5000, 800, 800));
    Framing framing = finisher(ImageInfo.of(16_000, 16_000), options).framing();
    assertThat(framing.maxShrink(false)).isEqualTo(7);
    framing.rows(new Size(16_000, 16_000), Layout.RGB, new int[0], 1);
    assertThat(allocated).isLessThan(500_000);
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "12, 3"})
  void aCreatorMayShrinkAWideGamutLess(int primaries, int most) throws IOException {
    Metadata tagged = Metadata.none().withProfile(new CodePoints(primaries, 13).profile(false));
    ImageInfo photo = ImageInfo.of(4000, 3000).withMetadata(tagged);
    assertThat(finisher(photo, ReadOptions.thumbnail(800, 800)).maxShrink()).isEqualTo(most);
  }

  @ParameterizedTest
  @CsvSource({"1600, 2.1", "1600, 2.3", "1600, 2.7", "2400, 2.1", "900, 2.3", "900, 5.5"})
  void stripesThatAreTooFineForTheResultBecomeFlatGrey(int width, double period)
      throws IOException {
    Image small = finish(stripes(4032, period), ReadOptions.thumbnail(width, width));
    assertThat(IntStream.range(4, width - 4).map(x -> small.argb(x, 0) & 0xff))
        .allMatch(level -> Math.abs(level - 128) <= 1);
  }

  /** Lanczos's own window leaves 2 to 4 levels of these. */
  @ParameterizedTest
  @CsvSource({"400, 5.5, 1", "400, 7.1, 1", "1200, 2.1, 2", "1200, 2.3, 2"})
  void stripesLeaveLessRippleThanLanczos(int width, double period, int range) throws IOException {
    Image small = finish(stripes(2048, period), ReadOptions.thumbnail(width, width));
    var levels =
        IntStream.range(8, width - 8).map(x -> small.argb(x, 0) & 0xff).summaryStatistics();
    assertThat(levels.getMax() - levels.getMin()).isLessThanOrEqualTo(range);
  }

  @Test
  void stripesThatAreJustTooFineKeepLessThanLanczosLeaves() throws IOException {
    Image small = finish(stripes(2048, 9.3), ReadOptions.thumbnail(400, 400));
    assertThat(IntStream.range(4, 396).map(x -> small.argb(x, 0) & 0xff))
        .allMatch(level -> Math.abs(level - 128) <= 31); // 33 at its plain width
  }

  private static Image stripes(int width, double period) {
    byte[] levels = new byte[width * 40];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) Math.round(128 + 100 * Math.sin(i % width * 2 * Math.PI / period));
    }
    return Image.of(width, 40, Layout.GRAY, levels);
  }

  @ParameterizedTest
  @CsvSource({"1600, 1", "1345, 1", "1344, 2", "256, 14"})
  void aCreatorMayHalveOnlyForAThirdButMayUseAPhonesThumbnail(int width, int most)
      throws IOException {
    assertThat(finisher(ImageInfo.of(4032, 3024), ReadOptions.thumbnail(width, width)).maxShrink())
        .isEqualTo(most);
  }

  @Test
  void aRegionThatMissesIsAClearError() {
    assertThatThrownBy(() -> finisher(ImageInfo.of(30, 20), ALL.withCrop(new Region(0, 20, 5, 5))))
        .hasMessage("the crop 5x5+0+20 lies outside the picture, which is 30x20");
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAY_ALPHA", "RGBA", "RGBA_16"})
  void aBackgroundShowsThrough(Layout layout) throws IOException {
    Image stored = Image.of(2, 1, new int[] {0, 0x80ffffff}, new byte[] {0, 1}).convert(layout);
    Image flat = finish(stored, ALL.withBackground(0xff0000));
    assertThat(List.of(flat.argb(0, 0), flat.argb(1, 0))).containsExactly(0xffff0000, 0xffff8080);
    assertThat(flat.hasAlpha()).isFalse();
  }

  @Test
  void aBackgroundIsTheSameColourUnderAKeptProfile() throws IOException {
    Metadata p3 = Metadata.none().withProfile(new CodePoints(12, 13).profile(false));
    Image kept =
        finish(
            Image.of(1, 1, Layout.RGBA, new byte[4]).withMetadata(p3),
            ALL.withKeepProfile(true).withBackground(0xc86432));
    assertThat(kept.argb(0, 0)).isNotEqualTo(0xffc86432);
    Pictures.assertClose(
        Image.of(1, 1, new int[] {0xffc86432}, new byte[1]), finish(kept, ALL), 2, 2);
  }

  @Property(seed = "1", tries = 300)
  void fixedPointAgreesWithFloatingPointOnTheHarshestPictures(
      @ForAll @IntRange(min = 1, max = 90) int width,
      @ForAll @IntRange(min = 1, max = 90) int height,
      @ForAll boolean gray,
      @ForAll boolean clips)
      throws IOException {
    Image noise = Pictures.noise(47, 39, gray ? Layout.GRAY : Layout.RGB, width);
    for (int i = 0; i < noise.pixels().length; i++) {
      noise.pixels()[i] = (byte) (noise.pixels()[i] < 0 ? clips ? 0 : 80 : clips ? 255 : 175);
    }
    ReadOptions cover = ALL.withCover(width, height, Gravity.CENTER);
    Image precise = finish(noise.convert(Layout.RGB_16), cover);
    // Where overshoot is clipped, fixed point does so after each direction, and floats only at the
    // end.
    Pictures.assertClose(precise, finish(noise, cover), clips ? 15 : 2, clips ? 64 : 6);
  }

  @Property(seed = "1", tries = 100)
  void transparencyMayStartInAnyRow(
      @ForAll @IntRange(max = 63) int row, @ForAll @IntRange(min = 14, max = 90) int side)
      throws IOException {
    Image image = Pictures.waves(64, 64, Layout.RGB, 0).convert(Layout.RGBA);
    Arrays.fill(image.pixels(), 4 * 64 * row, 4 * 64 * row + 128, (byte) 0);
    ReadOptions cover = ALL.withCover(side, side, Gravity.CENTER);
    Pictures.assertClose(finish(image.convert(Layout.RGBA_16), cover), finish(image, cover), 1, 1);
  }

  @ParameterizedTest
  @CsvSource({"0", "400", "401", "999", "1400"})
  void aResultOfSeveralBandsHasNoSeamAndMayTurnTransparentInAny(int opaqueRows) throws IOException {
    Image image = Pictures.waves(21, 1400, Layout.RGB, 0).convert(Layout.RGBA);
    for (int y = opaqueRows; y < 1400; y++) {
      image.pixels()[4 * 21 * y + 3] = (byte) 200;
    }
    ReadOptions smaller = ReadOptions.thumbnail(900, 900);
    Pictures.assertClose(
        finish(image.convert(Layout.RGBA_16), smaller), finish(image, smaller), 1, 2);
  }
}
