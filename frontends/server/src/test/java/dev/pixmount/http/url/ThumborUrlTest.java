package dev.pixmount.http.url;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Gravity;
import dev.pixmount.http.exchange.Problem;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThumborUrlTest {
  @Test
  void everyPartIsRead() {
    ThumborUrl url =
        ThumborUrl.parse(
            "meta/1x2:3x4/fit-in/5xorig/left/bottom/smart/filters:format(webp):quality(0)"
                + ":background_color(ffcc00):strip_exif():strip_icc():no_upscale():page(2)/a%2Fb/c+d%20%C3%A9.jpg");

    assertThat(url)
        .isEqualTo(
            new ThumborUrl(
                true,
                Optional.of(new Box(1, 2, 3, 4)),
                true,
                5,
                ThumborUrl.ORIGINAL,
                Gravity.SOUTH_WEST,
                new Filters(
                    Optional.of("webp"), OptionalInt.of(1), OptionalInt.of(0xffcc00), true, 2),
                "a/b/c+d é.jpg"));
  }

  @ParameterizedTest
  @CsvSource({
    "debug/a, 'debug'",
    "meta/trim:top-left:5/10x10/a, trim:top-left:5",
    "full-fit-in/10x10/a, full-fit-in",
    "1x1:2x2/adaptive-fit-in/10x10/a, adaptive-fit-in",
    "fit-in/-10x10/a, -10x10",
    "10x-0/a, 10x-0",
    "filters:quality(80):blur(3)/a, blur",
    "filters:watermark(x/y.png)/a, watermark",
    "filters:quality(101)/a, 101",
    "filters:quality/a, quality",
    "filters:background_color(mauvish)/a, mauvish",
    "filters:no_upscale(1)/a, no_upscale",
    "a%2, a%2"
  })
  void anyOtherPartIsRefusedByName(String url, String name) {
    assertThatThrownBy(() -> ThumborUrl.parse(url))
        .isInstanceOfSatisfying(
            Problem.class, problem -> assertThat(problem.status()).isEqualTo(400))
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"debug/a.jpg", "trim/a.jpg", "top", "smart"})
  void afterTheSizeAnOriginalMayBeNamedLikeAPart(String path) {
    assertThat(ThumborUrl.parse("10x10/" + path).path()).isEqualTo(path);
  }

  @Test
  void aPartOutOfItsPlaceIsAFolderUntilThatIsMissing() {
    ThumborUrl url = ThumborUrl.parse("10x10/fit-in/a.jpg");

    assertThat(url.path()).isEqualTo("fit-in/a.jpg");
    assertThat(url.misplacedPart().orElseThrow()).hasMessageContaining("'fit-in'");
    assertThat(ThumborUrl.parse("10x10/photos/a.jpg").misplacedPart()).isEmpty();
  }
}
