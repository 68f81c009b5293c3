package dev.pixmount.http.render;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SizeLimitTest {
  @Test
  void aSideMayHave65500PixelsAndAnAnimationEightTimesThoseOfAStill() {
    var limit = new SizeLimit(100_000);

    limit.check(1, 65_500, 1);
    limit.check(1000, 100, 8);
    limit.check(1000, 50, 16);
    assertThatThrownBy(() -> limit.check(1, 65_501, 1)).hasMessageContaining("65500");
    assertThatThrownBy(() -> limit.check(1000, 101, 1)).hasMessageContaining("output-pixels");
    assertThatThrownBy(() -> limit.check(1000, 50, 17)).hasMessageContaining("output-pixels");
  }
}
