package dev.pixmount.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void rangesAreChecked() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WriteOptions.defaults().withQuality(101))
        .withMessage("quality must be from 1 to 100, not 101");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReadOptions.thumbnail(0, 5))
        .withMessage("width must be at least 1, not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReadOptions.defaults().withLimit(Limit.SCANS, 0));
  }

  @Test
  void aChangeLeavesThePresetAlone() {
    assertThat(ReadOptions.defaults().withLenient(true).withLimit(Limit.FRAMES, 2).limits())
        .containsEntry(Limit.FRAMES, 2L);
    assertThat(ReadOptions.defaults().limits()).isEmpty();
    assertThat(ReadOptions.defaults().lenient()).isFalse();
  }

  @Test
  void keysMeetByName() {
    WriteOptions options =
        WriteOptions.stripped().with(Option.text("dither"), "true").withQuality(40);
    assertThat(options.get(Option.flag("dither"))).contains(true);
    assertThat(options.get(Option.QUALITY)).contains(40);
    assertThat(options.strips()).isTrue();
  }

  @Test
  void aRefusalNamesTheLimitAndHowToRaiseIt() {
    assertThatThrownBy(() -> Limit.PIXELS.check(2000, 1000))
        .hasMessageContainingAll(
            "2,000 pixels", "limit of 1,000", "--limit pixels=N", "limit.pixels");
  }
}
