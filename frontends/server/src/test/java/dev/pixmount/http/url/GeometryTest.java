package dev.pixmount.http.url;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Filter;
import dev.pixmount.api.Gravity;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Region;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    assertThat(summary(geometry(url, width, height))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "800, 600, adaptive-fit-in/100x200/, 133x100",
    "600, 800, adaptive-fit-in/200x100/, 100x133",
    "800, 600, adaptive-fit-in/200x100/, 133x100",
    "600, 600, adaptive-fit-in/100x200/, 100x100",
    "800, 600, full-fit-in/100x100/, 133x100",
    "800, 600, full-fit-in/1000x1200/, 1600x1200",
    "800, 600, full-fit-in/400x0/, 400x300",
    "800, 600, adaptive-full-fit-in/100x200/, 200x150",
    "800, 600, full-fit-in/2000x100/filters:no_upscale()/, 800x600",
    "800, 600, fit-in/1001x2000/filters:upscale()/, 1001x750",
    "800, 600, fit-in/2000x601/filters:upscale()/, 801x601",
    "800, 600, fit-in/2000x0/filters:upscale()/, 800x600",
    "800, 600, adaptive-fit-in/900x2000/filters:upscale()/, 1200x900",
    "800, 600, 99x0/filters:proportion(0.5)/, 49x37 from 0:1:800:599",
    "800, 600, filters:proportion(.5):proportion(0.5)/, 200x150",
    "800, 600, filters:proportion(0.001)/, 800x600",
    "800, 600, 100x300/filters:stretch()/, 100x300",
    "800, 600, fit-in/100x300/filters:stretch()/, 100x75",
    "20, 1000, 266x18/, 266x18 from 0:500:20:501"
  })
  void theOtherResizesAreThumbors(int width, int height, String url, String expected) {
    Geometry geometry = geometry(url, width, height);

    assertThat(summary(geometry)).isEqualTo(expected);
    assertThat(geometry.operations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "100x200/right/filters:focal(0x0:40x40)/, 0:0:300:600",
    "100x200/filters:focal(500x0:541x40)/, 370:0:670:600",
    "100x200/filters:focal(900x0:940x40)/, 500:0:800:600",
    "100x200/filters:focal(190x0:210x30):focal(590x0:610x10)/, 150:0:450:600",
    "400x100/smart/filters:focal(0x400:10x420)/, 0:310:800:510",
    "100x200/left/filters:focal(500x0:500x40)/, 0:0:300:600",
    "100x200/left/filters:focal(-5x-5:700x5)/, 0:0:300:600",
    "100x0:700x200/50x50/filters:focal(290x0:310x20)/, 200:0:400:200",
    "100x0:700x200/50x50/right/filters:focal(0x0:20x20)/, 500:0:700:200"
  })
  void focalPointsCentreTheCutByTheirWeight(String url, String kept) {
    Geometry geometry = geometry(url, 800, 600);

    assertThat(summary(geometry)).endsWith(" from " + kept);
    assertThat(geometry.isSmart()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "trim/, 400x200 from 100:50:500:250",
    "trim/100x0/, 100x50 from 100:50:500:250",
    "trim/origx50/top/, 400x50 from 100:50:500:100",
    "trim/0x100:300x600/, 200x150 from 100:100:300:250",
    "trim/0x0:50x50/, 400x200 from 100:50:500:250",
    "trim/600x300/filters:no_upscale()/, 600x300 from 100:50:500:250",
    "trim/50x50/filters:focal(140x0:160x20)/, 50x50 from 150:50:350:250"
  })
  void sizesStartFromWhatTrimmingLeavesAndCropsFromTheWhole(String url, String expected) {
    var geometry =
        new Geometry(
            parse(url), ImageInfo.of(800, 600), Optional.of(new Region(100, 50, 400, 200)));

    assertThat(summary(geometry)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "fit-in/200x200/filters:fill(red)/; 200x150; fill(200,200,red,false)",
        "fit-in/900x0/filters:fill(000,1)/; 800x600; fill(900,600,000,true)",
        "fit-in/-200x-0/filters:rotate(450):fill(auto)/; 200x150; flip(both) rotate(90) fill(200,150,auto,false)",
        "200x0/filters:rotate(-90):fill(blur)/; 200x150; rotate(270) fill(200,200,blur,false)",
        "adaptive-fit-in/100x200/filters:fill(red)/; 133x100; fill(200,100,red,false)",
        "full-fit-in/100x100/filters:fill(red)/; 133x100; fill(133,100,red,false)",
        "fit-in/900x900/filters:fill(red):no_upscale()/; 800x600; fill(800,600,red,false)",
        "fit-in/1600x1600/filters:upscale():fill(red)/; 1600x1200; fill(1600,1600,red,false)",
        "fit-in/1600x1600/filters:fill(red):upscale()/; 800x600; fill(1600,1600,red,false)",
        "filters:rotate(90):proportion(0.5)/; 800x600; rotate(90) stretch(300,400)",
        "filters:stretch(0,60):proportion(0.5)/; 800x600; stretch(0,60) stretch(40,30)",
        "filters:background_color(pink):blur(2)/; 800x600; fill(0,0,ffc0cb,true) blur(2)"
      })
  void stepsSeeTheSizeSoFarAndTheUrlsBox(String url, String resized, String operations) {
    Geometry geometry = geometry(url, 800, 600);

    assertThat(summary(geometry)).isEqualTo(resized);
    assertThat(geometry.operations()).map(Filter::toString).containsExactly(operations.split(" "));
  }

  @Test
  void aLastBackgroundNeedsNoOperation() {
    Geometry geometry = geometry("filters:background_color(pink):proportion(0.5)/", 800, 600);

    assertThat(geometry.operations()).isEmpty();
    assertThat(geometry.over(ReadOptions.defaults()).background()).hasValue(0xffc0cb);
  }

  @Test
  void smartCountsOnlyWhereThereIsACutToPlace() {
    Geometry geometry = geometry("10x20:710x420/100x100/left/smart/", 800, 600);
    ReadOptions options = geometry.smartlyOver(ReadOptions.defaults());

    assertThat(geometry.isSmart()).isTrue();
    assertThat(options.crop()).contains(new Region(10, 20, 700, 400));
    assertThat(options.cover()).contains(Gravity.WEST);
    assertThat(
            List.of(
                "fit-in/9x9/smart/", "80x60/smart/", "9x0/smart/", "9x9/smart/filters:stretch()/"))
        .noneMatch(url -> geometry(url, 800, 600).isSmart());
  }

  @Test
  void metaListsEachCropWithinTheOneBeforeIt() {
    var geometry =
        new Geometry(
            parse("meta/trim/200x0:600x600/-10x10/smart/filters:fill(30,20,red)/"),
            ImageInfo.of(800, 600),
            Optional.of(new Region(100, 50, 400, 200)));

    assertThat(
            geometry
                .describe(Optional.of(new Region(290, 50, 200, 200)))
                .toString()
                .replace('"', '\''))
        .contains(
            "[{'type':'crop','left':100,'top':50,'right':500,'bottom':250},"
                + "{'type':'crop','left':100,'top':0,'right':400,'bottom':200},"
                + "{'type':'crop','left':90,'top':0,'right':290,'bottom':200},"
                + "{'type':'resize','width':10,'height':10},{'type':'flip_horizontally'}],"
                + "'target':{'width':30,'height':20}");
  }

  @Test
  void twoCropsBecomeOneRegion() {
    assertThat(summary(geometry("100x100:500x300/50x50/right/", 800, 600)))
        .isEqualTo("50x50 from 300:100:500:300");
  }

  @Test
  void aThinPictureThatFitsInLosesNoPart() {
    assertThat(summary(geometry("fit-in/100x100/", 1000, 15))).isEqualTo("100x2");
  }

  @Property(seed = "1", tries = 2000)
  void everyCropLiesInThePicture(
      @ForAll @IntRange(min = 1, max = 5000) int width,
      @ForAll @IntRange(min = 1, max = 5000) int height,
      @ForAll @IntRange(min = 0) int askedWidth,
      @ForAll @IntRange(min = 0, max = 300) int askedHeight) {
    Geometry geometry = geometry(askedWidth + "x" + askedHeight + "/", width, height);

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
        new Geometry(parse(url), ImageInfo.of(800, 600).withPixelAspect(0.5), Optional.empty())
            .over(ReadOptions.defaults());
    assertThat(options.maxWidth() + "x" + options.maxHeight()).isEqualTo(size);
    assertThat(options.crop()).contains(new Region(0, top, 800, rows));
  }

  private static ThumborUrl parse(String url) {
    return ThumborUrl.parse(url + "a.jpg", Set.of());
  }

  private static Geometry geometry(String url, int width, int height) {
    return new Geometry(parse(url), ImageInfo.of(width, height), Optional.empty());
  }

  /** The size that the picture is stretched to, and the part of it that is, unless that is all. */
  private static String summary(Geometry geometry) {
    ReadOptions options = geometry.over(ReadOptions.defaults());
    Region part = options.crop().orElseThrow();
    String size = options.maxWidth() + "x" + options.maxHeight();
    assertThat(options.stretches()).isTrue();
    return geometry.describe(Optional.empty()).toString().contains("\"crop\"")
        ? "%s from %d:%d:%d:%d"
            .formatted(size, part.x(), part.y(), part.x() + part.width(), part.y() + part.height())
        : size;
  }
}
