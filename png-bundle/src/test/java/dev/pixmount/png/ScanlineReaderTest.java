package dev.pixmount.png;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.ReadOptions;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows are read 256 at a time. */
class ScanlineReaderTest {
  @ParameterizedTest
  @CsvSource({
    "256, 256",
    "257, 257",
    "900, 900",
    "900, 0",
    "900, 255",
    "900, 256",
    "900, 513",
    "300, 299"
  })
  void everyRowBeforeAFaultIsGivenWhereverItsBatchEnds(int height, int sound) throws IOException {
    byte[] rows = new byte[2 * height];
    byte[] expected = new byte[height];
    for (int y = 0; y < height; y++) {
      rows[2 * y] = (byte) (y == sound ? 9 : Filter.UP);
      rows[2 * y + 1] = 3;
    }
    for (int y = 0; y < sound; y++) {
      expected[y] = (byte) (3 * (y + 1));
    }
    byte[] file = PngBytes.of(1, height, 8, 0).chunk("IDAT", PngBytes.zlib(rows)).end();
    var input = new MemoryInput(file, ReadOptions.defaults().withLenient(true), 1);

    assertThat(Arrays.mismatch(new PngFormat().create(input).pixels(), expected)).isEqualTo(-1);
    assertThat(input.warnings()).hasSize(sound < height ? 1 : 0);
  }
}
