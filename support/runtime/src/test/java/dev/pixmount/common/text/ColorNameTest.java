package dev.pixmount.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColorNameTest {
  @ParameterizedTest
  @CsvSource({
    "aliceblue, 0xf0f8ff",
    "blue, 0x0000ff",
    "Pink, 0xffc0cb",
    "REBECCAPURPLE, 0x663399",
    "darkslategrey, 0x2f4f4f",
    "yellowgreen, 0x9acd32",
    "'#fc0', 0xffcc00",
    "12aB34, 0x12ab34"
  })
  void readsNamesAndDigits(String text, int rgb) {
    assertThat(ColorName.parse(text)).hasValue(rgb);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "alice", "reen", "#red", " red", "aqua=00ffff aquamarine", "12345"})
  void refusesAnythingElse(String text) {
    assertThat(ColorName.parse(text)).isEmpty();
  }
}
