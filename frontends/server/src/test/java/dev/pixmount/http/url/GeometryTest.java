package dev.pixmount.http.url;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryTest {
  @ParameterizedTest
  @CsvSource({
    "800, 600, '', 800x600",
    "800, 600, 0x0/, 800x600",
    "800, 600, 400x/, 400x300",
    "800, 600, 0x1200/, 1600x1200",
    "800, 600, 300xorig/, 300x600 from 250:0:550:600",
    "800, 600, 400x150/, 400x150 from 0:150:800:450",
    "800, 600, 400x150/top/smart/, 400x150 from 0:0:800:300",
    "800, 600, 100x100/right/bottom/, 100x100 from 200:0:800:600",
    "801, 600, 100x100/, 100x100 from 100:0:700:600",
    "803, 600, 100x100/, 100x100 from 101:0:701:600",
    "600, 803, 100x100/, 100x100 from 0:101:600:701",
    "1920, 1080, fit-in/200x200/, 200x113",
    "600, 800, fit-in/150x150/, 113x150",
    "1000, 600, 100x301/left/, 100x301 from 0:0:200:600",
    "1001, 1000, 100x100/, 100x100",
    "200, 101, 100x0/, 100x50 from 0:0:200:100",
    "200, 103, fit-in/100x100/, 100x52",
    "800, 600, fit-in/300x200/, 267x200",
    "800, 600, fit-in/2000x2000/, 800x600",
    "4000, 2, fit-in/100x0/, 100x1",
    "800, 600, 1000x300/filters:no_upscale()/, 800x300 from 0:150:800:450",
    "800, 600, 10x20:110x70/, 100x50 from 10:20:110:70",
    "800, 600, 700x500:9999x9999/50x/, 50x50 from 700:500:800:600",
    "800, 600, 900x0:1000x100/, 800x600",
    "800, 600, 50x50:10x10/, 800x600"
  })
  void sizesAndCropsAreThumbors(int width, int height, String url, String expected) {
    Geometry geometry = Geometry.of(ThumborUrl.parse(url + "a.jpg"), ImageInfo.of(width, height));

    String crops =
        geometry.crops().stream()
            .map(
                box ->
                    " from %d:%d:%d:%d".formatted(box.left(), box.top(), box.right(), box.bottom()))
            .collect(Collectors.joining());
    assertThat(geometry.width() + "x" + geometry.height() + crops).isEqualTo(expected);
  }

  @Test
  void twoCropsBecomeOneRegion() {
    ReadOptions options =
        Geometry.of(ThumborUrl.parse("100x100:500x300/50x50/right/a"), ImageInfo.of(800, 600))
            .over(ReadOptions.defaults());

    assertThat(options.crop()).contains(new Region(300, 100, 200, 200));
  }

  @Test
  void aThinPictureThatFitsInLosesNoPart() {
    ReadOptions options =
        Geometry.of(ThumborUrl.parse("fit-in/100x100/a"), ImageInfo.of(1000, 15))
            .over(ReadOptions.defaults());

    assertThat(options.cover()).isEmpty();
    assertThat(options.maxWidth()).isEqualTo(100);
  }

  @Property(seed = "1", tries = 2000)
  void everyCropLiesInThePicture(
      @ForAll @IntRange(min = 1, max = 5000) int width,
      @ForAll @IntRange(min = 1, max = 5000) int height,
      @ForAll @IntRange(min = 0) int askedWidth,
      @ForAll @IntRange(min = 0, max = 300) int askedHeight) {
    Geometry geometry =
        Geometry.of(
            ThumborUrl.parse(askedWidth + "x" + askedHeight + "/a"), ImageInfo.of(width, height));

    Region region =
        geometry.over(ReadOptions.defaults()).crop().orElse(new Region(0, 0, width, height));
    assertThat(region.x() + region.width()).isLessThanOrEqualTo(width);
    assertThat(region.y() + region.height()).isLessThanOrEqualTo(height);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 800x1200, 0, 600",
    "200x0/, 200x300, 0, 600",
    "fit-in/300x300/, 200x300, 0, 600",
    "100x100/bottom/, 100x100, 200, 400",
    "0x600:800x1200/, 800x600, 300, 300"
  })
  void aFaxIsMeasuredAsItsPageIs(String url, String size, int top, int rows) {
    ReadOptions options =
        Geometry.of(ThumborUrl.parse(url + "a"), ImageInfo.of(800, 600).withPixelAspect(0.5))
            .over(ReadOptions.defaults());
    assertThat(options.maxWidth() + "x" + options.maxHeight()).isEqualTo(size);
    assertThat(options.crop()).contains(new Region(0, top, 800, rows));
  }
}
