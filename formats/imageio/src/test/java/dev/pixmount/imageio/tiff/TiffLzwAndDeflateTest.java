package dev.pixmount.imageio.tiff;

import static dev.pixmount.imageio.tiff.LzwBytes.CLEAR;
import static dev.pixmount.imageio.tiff.LzwBytes.END;
import static dev.pixmount.imageio.tiff.TiffBytes.deflate;
import static dev.pixmount.imageio.tiff.TiffBytes.gray;
import static dev.pixmount.imageio.tiff.TiffBytes.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.Input;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.testkit.MemoryInput;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffLzwAndDeflateTest {
  private static final int LZW = 5;
  private static final int DEFLATE = 8;

  /** Noise, then one value, then few values, so that strings have all lengths. */
  private static byte[] mixed(int length) {
    var random = new Random(length);
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] =
          (byte) (i < length / 3 ? random.nextInt() : i < length / 2 ? 7 : random.nextInt(3));
    }
    return bytes;
  }

  private static byte[] compress(int compression, byte[] bytes) throws IOException {
    return compression == LZW ? LzwBytes.compress(bytes, false, 4094) : deflate(bytes);
  }

  private static TiffBytes row(int width, int... codes) {
    return gray(width, 1).with(Tag.COMPRESSION, LZW).strips(new LzwBytes(false).put(codes).end());
  }

  private static void assertMalformed(TiffBytes page, String message) {
    assertThatThrownBy(page::read)
        .hasFieldOrPropertyWithValue("kind", Kind.MALFORMED)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"false, 4094", "false, 4097", "false, 511", "true, 4096", "true, 512", "true, 5121"})
  void bothStylesOfLzwMayClearTheirTableEarlyOrLate(boolean old, int tableSize) throws IOException {
    byte[] pixels = mixed(601 * 500);
    TiffBytes page = gray(601, 500).with(Tag.COMPRESSION, LZW);
    assertThat(page.strips(LzwBytes.compress(pixels, old, tableSize)).read().pixels())
        .isEqualTo(pixels);
  }

  @ParameterizedTest
  @CsvSource({"false, 4098", "true, 5122"})
  void aTableThatOverflowsIsCorrupt(boolean old, int tableSize) {
    byte[] strip = LzwBytes.compress(mixed(30_000), old, tableSize);
    assertMalformed(gray(300, 100).with(Tag.COMPRESSION, LZW).strips(strip), "is corrupt");
  }

  @Test
  void aFaultInLzwCountsOnlyIfPixelsAreMissing() throws IOException {
    assertThat(row(3, CLEAR, 9, 258, 400).read().pixels()).isEqualTo(hex("090909"));
    assertThat(row(2, CLEAR, 9, 258).read().pixels()).isEqualTo(hex("0909"));
    assertMalformed(row(4, CLEAR, 9, 258, 260), "is corrupt");
    assertMalformed(row(2, CLEAR, 258, 9), "is corrupt");
    assertMalformed(row(2, 9, 9, END), "is corrupt");
    assertMalformed(row(4, CLEAR, 9, 258, END, 9), "too few pixels");
    assertMalformed(row(4, CLEAR, 9, 258), "too few pixels");
  }

  @Test
  void aCodeThatOnlyAnEarlierTableHadGivesAWarning() throws IOException {
    var input = new MemoryInput(row(8, CLEAR, 1, 2, 3, 4, CLEAR, 9, 260, 5).file());
    assertThat(new TiffReader().create(input).pixels()).isEqualTo(hex("01020304 09090905"));
    assertThat(input.warnings()).containsExactly("the LZW data in the TIFF is damaged");
    assertMalformed(row(8, CLEAR, 1, 2, 3, 4, CLEAR, 9, 261, 5), "is corrupt");
  }

  @Test
  void deflateThatIsShortOrCorruptIsRefused() throws IOException {
    byte[] strip = deflate(mixed(90));
    assertMalformed(gray(91, 1).with(Tag.COMPRESSION, DEFLATE).strips(strip), "too few pixels");
    strip[strip.length - 1]++;
    assertMalformed(gray(90, 1).with(Tag.COMPRESSION, DEFLATE).strips(strip), "is corrupt");
  }

  @ParameterizedTest
  @ValueSource(ints = {LZW, DEFLATE})
  void lenienceKeepsTheStartOfADamagedStripAndTheNextStrip(int compression) throws IOException {
    byte[] pixels = mixed(600 * 500);
    byte[] strip = compress(compression, pixels);
    TiffBytes page = gray(600, 1000).with(Tag.COMPRESSION, compression);
    page.with(Tag.ROWS_PER_STRIP, 500).strips(Arrays.copyOf(strip, 3000), strip);
    var input = new MemoryInput(page.file(), ReadOptions.defaults().withLenient(true));
    byte[] read = new TiffReader().create(input).pixels();
    assertThat(Arrays.mismatch(read, pixels)).isBetween(1800, 3000);
    assertThat(Arrays.copyOfRange(read, 3000, 300_000)).isEqualTo(new byte[297_000]);
    assertThat(Arrays.copyOfRange(read, 300_000, 600_000)).isEqualTo(pixels);
    assertThat(input.warnings()).containsExactly("a strip or tile of the TIFF has too few pixels");
  }

  @ParameterizedTest
  @ValueSource(ints = {LZW, DEFLATE})
  void theBitsOfEachByteMayBeReversed(int compression) throws IOException {
    byte[] pixels = mixed(900);
    byte[] strip = compress(compression, pixels);
    for (int i = 0; i < strip.length; i++) {
      strip[i] = (byte) (Integer.reverse(strip[i]) >> 24);
    }
    TiffBytes page = gray(30, 30).with(Tag.COMPRESSION, compression).with(Tag.FILL_ORDER, 2);
    assertThat(page.strips(strip).read().pixels()).isEqualTo(pixels);
  }

  @ParameterizedTest
  @ValueSource(ints = {LZW, DEFLATE})
  void oneLargeStripIsNotHeldWhole(int compression) throws IOException {
    byte[] pixels = new byte[1200 * 1000];
    new Random(1).nextBytes(pixels);
    TiffBytes page = gray(1200, 1000).with(Tag.COMPRESSION, compression);
    var plain = new MemoryInput(page.strips(compress(compression, pixels)).file());
    var allocated = new AtomicLong();
    var input =
        (Input)
            Proxy.newProxyInstance(
                Input.class.getClassLoader(),
                new Class<?>[] {Input.class},
                (proxy, method, arguments) -> {
                  allocated.addAndGet(
                      method.getName().equals("allocate") ? (Long) arguments[0] : 0);
                  return method.invoke(plain, arguments);
                });
    assertThat(new TiffReader().create(input).pixels()).isEqualTo(pixels);
    assertThat(allocated).hasValueLessThan(400_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 8, 9})
  void thePredictorIsUndoneForAnyNumberOfSamples(int samples) throws IOException {
    int rowBytes = 21 * samples;
    byte[] stored = new byte[2 * rowBytes];
    new Random(samples).nextBytes(stored);
    byte[] differences = stored.clone();
    for (int i = 0; i < stored.length; i++) {
      differences[i] = (byte) (stored[i] - (i % rowBytes < samples ? 0 : stored[i - samples]));
    }
    var page = new TiffBytes(21, 2, samples < 3 ? 1 : 2, samples, 8).with(Tag.PREDICTOR, 2);
    Image image = page.with(Tag.COMPRESSION, DEFLATE).strips(deflate(differences)).read();
    int channels = image.layout().channels();
    assertThat(channels).isEqualTo(samples <= 4 ? samples : 3);
    for (int i = 0; i < image.pixels().length; i++) {
      assertThat(image.pixels()[i]).isEqualTo(stored[i / channels * samples + i % channels]);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, true", "1, false", "2, true", "3, true", "3, false", "4, true", "4, false"})
  void thePredictorIsUndoneFor16BitsInEitherByteOrder(int samples, boolean bigEndian)
      throws IOException {
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int rowBytes = 2 * 21 * samples;
    ByteBuffer pixels = ByteBuffer.allocate(2 * rowBytes);
    new Random(samples).nextBytes(pixels.array());
    ByteBuffer differences = ByteBuffer.allocate(pixels.limit()).order(order);
    for (int i = 0; i < pixels.limit(); i += 2) {
      int before = i % rowBytes < 2 * samples ? 0 : pixels.getShort(i - 2 * samples);
      differences.putShort((short) (pixels.getShort(i) - before));
    }
    var page = new TiffBytes(21, 2, samples < 3 ? 1 : 2, samples, 16).with(Tag.PREDICTOR, 2);
    page.with(Tag.COMPRESSION, DEFLATE).strips(deflate(differences.array()));
    var input = new MemoryInput(TiffBytes.file(order, 4, List.of(page)));
    assertThat(new TiffReader().create(input).pixels()).isEqualTo(pixels.array());
  }
}
