package dev.pixmount.http.url;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Gravity;
import dev.pixmount.http.exchange.Problem;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThumborUrlTest {
  @Test
  void everyPartIsRead() {
    ThumborUrl url =
        parse(
            "meta/trim:bottom-right:7/1x2:3x4/adaptive-fit-in/-5xorig/left/bottom/smart/filters:format(webp):quality(0)"
                + ":background_color(ffcc00):strip_exif():strip_icc():no_upscale():page(2):max_bytes(900):max_age(0)"
                + ":autojpg():cover()/a%2Fb/c+d%20%C3%A9.jpg");
    Filters filters = url.filters();

    assertThat(
            List.of(
                url.meta(),
                url.smart(),
                filters.noUpscale(),
                filters.autoJpg(),
                filters.firstFrameOnly()))
        .containsOnly(true);
    assertThat(url.operations()).hasToString("[trim(7,bottom-right), flip(horizontal)]");
    assertThat(url.crop()).contains(new Box(1, 2, 3, 4));
    assertThat(url.fitIn()).contains(new FitIn(true, false));
    assertThat(url.size()).isEqualTo(new Size(5, ThumborUrl.ORIGINAL));
    assertThat(url.gravity()).isEqualTo(Gravity.SOUTH_WEST);
    assertThat(filters.format()).contains("webp");
    assertThat(filters.quality()).hasValue(1);
    assertThat(filters.background()).hasValue(0xffcc00);
    assertThat(filters.page()).isEqualTo(2);
    assertThat(filters.maxBytes()).hasValue(900);
    assertThat(filters.maxAge()).hasValue(0);
    assertThat(url.path()).isEqualTo("a/b/c+d é.jpg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "trim; trim(0,top-left)",
        "trim:top-left:99999999999; trim(510,top-left)",
        "trim:30; trim(0,bottom-right)",
        "x-; flip(vertical)",
        "-origx-0; flip(both)",
        "filters:own(a,%20b,,'c,d'); own(a,b,,c,d)",
        "filters%3Ablur%283%2C1.5%29%3Agrayscale%28%29; blur(3,1.5), grayscale()",
        "filters:blur(200):blur(200.5,0):blur(200,.5); blur(150,200), blur(150,200), blur(150,.5)",
        "filters:rotate(-450):rotate(45); rotate(270), rotate(45)",
        "filters:brightness(300):rgb(-101,5,x); brightness(100), rgb(-100,5,x)",
        "filters:sharpen(2,1.0,1); sharpen(2,1.0,true)",
        "filters:round_corner(20,255,0,16); round_corner(20,ff0010,20)",
        "filters:round_corner(20%7C9,0,0,0,True); round_corner(20,transparent,9)",
        "filters:round_corner(20,pink); round_corner(20,pink)"
      })
  void partsAndFiltersBecomeOperations(String parts, String operations) {
    assertThat(parse(parts + "/a.jpg").operations()).hasToString("[" + operations + "]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "logos/a.png; logos/a.png",
        "logos%2Fa%20b.png; logos/a b.png",
        "http://example.org:81/a.png; http://example.org:81/a.png",
        "'a,1,2,3.png'; a,1,2,3.png",
        "w_20,h_9/a.png; w_20,h_9/a.png",
        "old(1)/a(2).png; old(1)/a(2).png",
        "a(.png; a(.png",
        "a).png; a).png"
      })
  void aWatermarksNameMayHaveSlashesCommasAndParentheses(String written, String name) {
    for (String place : List.of("-0,10p,50", "1,2,3,4,none")) {
      ThumborUrl url = parse("filters:watermark(" + written + "," + place + "):blur(1)/b(1)/c.jpg");

      assertThat(url.operations().get(0).arguments())
          .startsWith(name)
          .endsWith(place.split(","))
          .hasSize(1 + place.split(",").length);
      assertThat(url.operations()).hasSize(2);
      assertThat(url.path()).isEqualTo("b(1)/c.jpg");
    }
  }

  @Test
  void anIgnoredFilterIsLeftOutWhateverItsArguments() {
    ThumborUrl url =
        ThumborUrl.parse(
            "filters:curve([(0,0),(9,9)],[]):blur(2):quality(x)/a", Set.of("curve", "quality"));

    assertThat(url.operations()).hasToString("[blur(2)]");
    assertThat(url.filters().skipped()).containsExactly("curve", "quality");
  }

  @Test
  void sixteenFiltersMayChangeThePicture() {
    String filters = "filters:" + "blur(1):".repeat(16);

    assertThat(parse(filters + "quality(9)/a").operations()).hasSize(16);
    assertThatThrownBy(() -> parse(filters + "blur(1)/a")).hasMessageContaining("at most 16");
  }

  @ParameterizedTest
  @CsvSource({
    "debug/a, 'debug'",
    "filters:quality(101)/a, 101",
    "filters:quality/a, quality",
    "filters:blur(3/a, blur(3",
    "filters:/a, NAME(...)",
    "filters:background_color(mauvish)/a, mauvish",
    "filters:no_upscale(1)/a, no_upscale",
    "filters:max_bytes(-1)/a, max_bytes",
    "filters:max_age()/a, max_age",
    "filters:autojpg(perhaps)/a, perhaps",
    "filters:proportion(1.5)/a, 0.0 to 1.0",
    "filters:proportion()/a, 0.0 to 1.0",
    "filters:focal(face)/a, face",
    "filters:fill()/a, a colour",
    "'filters:round_corner(9,256,0,0)/a', 0 to 255",
    "a%2, a%2"
  })
  void anyOtherPartIsRefusedByName(String url, String name) {
    assertThatThrownBy(() -> parse(url))
        .isInstanceOfSatisfying(
            Problem.class, problem -> assertThat(problem.status()).isEqualTo(400))
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"debug/a.jpg", "trim/a.jpg", "top", "smart"})
  void afterTheSizeAnOriginalMayBeNamedLikeAPart(String path) {
    assertThat(parse("10x10/" + path).path()).isEqualTo(path);
  }

  @Test
  void aPartOutOfItsPlaceIsAFolderUntilThatIsMissing() {
    ThumborUrl url = parse("10x10/fit-in/a.jpg");

    assertThat(url.path()).isEqualTo("fit-in/a.jpg");
    assertThat(url.misplacedPart().orElseThrow()).hasMessageContaining("'fit-in'");
    assertThat(parse("10x10/photos/a.jpg").misplacedPart()).isEmpty();
  }

  private static ThumborUrl parse(String text) {
    return ThumborUrl.parse(text, Set.of());
  }
}
