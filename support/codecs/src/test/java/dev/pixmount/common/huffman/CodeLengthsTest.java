package dev.pixmount.common.huffman;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CodeLengthsTest {
  @Test
  void theMoreFrequentGetTheShorterCodes() {
    assertThat(CodeLengths.of(new long[] {1, 0, 9, 1, 4, 1}, 15)).containsExactly(3, 0, 1, 4, 2, 4);
  }

  @Test
  void aCodeThatWouldBeTooLongIsShortenedAndStaysComplete() {
    long[] doubling = new long[40];
    Arrays.setAll(doubling, i -> 1L << i);
    int[] lengths = CodeLengths.of(doubling, 16);
    assertThat(Arrays.stream(lengths)).allMatch(length -> length >= 1 && length <= 16);
    assertThat(Arrays.stream(lengths).map(length -> 1 << (16 - length)).sum()).isEqualTo(1 << 16);
  }
}
