package dev.pixmount.png;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralBlocksTest {
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 9", "4099, 0", "65537, 2", "300001, 12", "200000, 999"})
  void zlibInflatesJoinedPiecesAndPacksNoBetter(int length, double spread)
      throws DataFormatException {
    var random = new Random(length);
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) Math.round(random.nextGaussian() * spread);
    }
    byte[] first = LiteralBlocks.deflate(bytes, false);
    byte[] last = LiteralBlocks.deflate(bytes, true);

    var inflater = new Inflater(true);
    for (byte[] piece : new byte[][] {first, last}) {
      assertThat(inflater.finished()).isFalse();
      byte[] back = new byte[length + 1];
      inflater.setInput(piece);
      assertThat(inflater.inflate(back)).isEqualTo(length);
      assertThat(Arrays.equals(back, 0, length, bytes, 0, length)).isTrue();
    }
    assertThat(inflater.finished()).isTrue();
    assertThat(first.length).isLessThan((int) (1.005 * sizeByZlib(bytes)) + 100);
  }

  private static int sizeByZlib(byte[] bytes) {
    byte[] out = new byte[2 * bytes.length + 64];
    var deflater = new Deflater(1, true);
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    deflater.deflate(out); // a call that changes the strategy does nothing else
    deflater.setInput(bytes);
    deflater.finish();
    return deflater.deflate(out);
  }
}
