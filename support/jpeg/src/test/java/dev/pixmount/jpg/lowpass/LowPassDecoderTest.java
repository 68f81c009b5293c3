package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.lowpass.JdkFiles.grainy;
import static dev.pixmount.jpg.lowpass.JdkFiles.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.jpg.jdk.JdkDecoder;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's libjpeg writes these files, and its full decode is what they are held against. */
class LowPassDecoderTest {
  @ParameterizedTest
  @CsvSource({
    "GRAY, 1, 1, 100, 0",
    "GRAY, 1, 1, 30, 1",
    "RGB, 1, 1, 100, 7",
    "RGB, 2, 1, 92, 0",
    "RGB, 1, 2, 50, 3",
    "RGB, 2, 2, 100, 0",
    "RGB, 2, 2, 75, 40"
  })
  void eachPixelIsTheMeanOfThoseThatItStandsFor(
      Layout layout, int across, int down, int quality, int restart) throws IOException {
    Image image = grainy(611, 405, layout);
    byte[] baseline = write(image, across, down, quality, restart, false);
    byte[] progressive = write(image, across, down, quality, restart, true);
    Image whole = whole(input(baseline, 1));
    for (int shrink : List.of(4, 8)) {
      Image small = decode(input(baseline, shrink)).orElseThrow();
      assertThat(List.of(small.width(), small.height()))
          .containsExactly(610 / shrink + 1, 404 / shrink + 1);
      assertThat(farthest(small, whole, shrink)).isLessThanOrEqualTo(3);
      assertThat(farthest(decode(input(progressive, shrink)).orElseThrow(), whole, shrink))
          .isLessThanOrEqualTo(3);
    }
  }

  /** Fine stripes have large coefficients, which magnify any error in their weights. */
  @Test
  void stripesAreOffTheirMeanByLittleMoreThanRounding() throws IOException {
    byte[] samples = new byte[1024 * 8];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) Math.round(128 + 100 * Math.sin(2 * Math.PI * (i % 1024) / 2.1));
    }
    byte[] file = write(Image.of(1024, 8, Layout.GRAY, samples), 1, 1, 92, 0, false);
    assertThat(farthest(decode(input(file, 4)).orElseThrow(), whole(input(file, 1)), 4))
        .isLessThanOrEqualTo(0.75);
  }

  /**
   * libjpeg clips each pixel's overshoot before the mean is taken, so black and white differ more.
   */
  @ParameterizedTest
  @CsvSource({"100, 0, 3", "75, 40, 3", "5, 0, 30"})
  void theHarshestEdgesStayRight(int quality, int dark, int bound) throws IOException {
    byte[] samples = new byte[256 * 256];
    byte[] noise = Pictures.noise(64, 64, Layout.GRAY, 2).pixels();
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (noise[i / 1024 * 64 + i % 256 / 4] < 0 ? dark : 255 - dark);
    }
    byte[] file = write(Image.of(256, 256, Layout.GRAY, samples), 1, 1, quality, 0, false);
    assertThat(farthest(decode(input(file, 4)).orElseThrow(), whole(input(file, 1)), 4))
        .isLessThanOrEqualTo(bound);
  }

  @ParameterizedTest
  @CsvSource({"0, false, 4", "0, false, 8", "0, true, 8", "1, false, 4", "1, true, 4"})
  void levelsFarBeyondWhiteAreLeftToLibjpeg(int place, boolean progressive, int shrink)
      throws IOException {
    byte[] samples = new byte[64 * 64];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (place == 0 || i % 8 < 4 ? 0xff : 0);
    }
    byte[] file = write(Image.of(64, 64, Layout.GRAY, samples), 1, 1, 50, 0, progressive);
    assertThat(decode(input(file, shrink))).isPresent();
    int step = new String(file, ISO_8859_1).indexOf("" + (char) 0xff + (char) 0xdb) + 5 + place;
    file[step] = (byte) (file[step] * 5 / 2);
    assertThat(decode(input(file, shrink))).isEmpty();
  }

  @Test
  void aProgressiveFileThatStopsShortOfItsLastBitsIsLeftToLibjpeg() throws IOException {
    byte[] file = write(grainy(64, 64, Layout.RGB), 2, 2, 75, 0, true);
    int lastScan = new String(file, ISO_8859_1).lastIndexOf("" + (char) 0xff + (char) 0xda);
    file[lastScan + 1] = (byte) 0xd9;
    assertThat(decode(input(file, 4))).isEmpty();
  }

  @Test
  void aLargerSizeOrARareSamplingIsLeftToLibjpeg() throws IOException {
    Image image = grainy(64, 64, Layout.RGB);
    assertThat(decode(input(write(image, 2, 2, 75, 0, false), 3))).isEmpty();
    assertThat(decode(input(write(image, 4, 1, 75, 0, false), 8))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"11000, 1024, 3", "12000, 1024, 0", "4000, 32, 3", "5000, 32, 0"})
  void planesOfMoreThan24MebibytesOrAnEighthOfTheHeapAreNotMade(int side, long heap, int planes)
      throws IOException {
    byte[] file = write(grainy(64, 64, Layout.RGB), 2, 2, 75, 0, false);
    int frame = new String(file, ISO_8859_1).indexOf("" + (char) 0xff + (char) 0xc0);
    ByteBuffer.wrap(file).putChar(frame + 5, (char) side).putChar(frame + 7, (char) side);
    assertThat(calls(file, heap << 20)).filteredOn("allocate"::equals).hasSize(planes);
  }

  @ParameterizedTest
  @CsvSource({"0, 32, true", "0, 4, false", "9, 32, false"})
  void aSecondCoreNeedsAScanWithoutRestartsAndAThirtySecondOfTheHeap(
      int restart, long heap, boolean shared) throws IOException {
    byte[] file = write(grainy(611, 405, Layout.RGB), 2, 2, 95, restart, false);
    assertThat(calls(file, heap << 20).contains("reserve")).isEqualTo(shared);
  }

  /** The methods of its input that the decoder calls for a quarter of the size. */
  private static List<String> calls(byte[] file, long heap) throws IOException {
    MemoryInput real = input(file, 4);
    List<String> calls = new ArrayList<>();
    InvocationHandler noting =
        (proxy, method, arguments) -> {
          calls.add(method.getName());
          return method.invoke(real, arguments);
        };
    var input =
        (Input)
            Proxy.newProxyInstance(
                Input.class.getClassLoader(), new Class<?>[] {Input.class}, noting);
    LowPassDecoder.decode(input, JpegFile.read(real), heap);
    return calls;
  }

  @Test
  void aFileThatLacksOnlyItsEndMarkerHasTheUsualWarning() throws IOException {
    byte[] file = write(grainy(64, 64, Layout.RGB), 2, 2, 75, 0, false);
    MemoryInput input = input(Arrays.copyOf(file, file.length - 2), 8);
    assertThat(decode(input)).isPresent();
    assertThat(input.warnings()).containsExactly("the JPEG lacks its end marker");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noDamageIsPassedOverThatLibjpegWouldReport(boolean progressive) throws IOException {
    var random = new Random(1);
    int taken = 0;
    int left = 0;
    List<byte[]> sound = new ArrayList<>();
    for (int restart = 0; restart < 3; restart++) {
      sound.add(write(grainy(40, 24, Layout.RGB), 2, 2, 90, restart, progressive));
    }
    for (int i = 0; i < 1500; i++) {
      byte[] file = sound.get(i % 3).clone();
      file[random.nextInt(2, file.length)] = (byte) (i % 5 == 0 ? 0xff : random.nextInt());
      file = i % 7 == 0 ? Arrays.copyOf(file, random.nextInt(2, file.length)) : file;
      MemoryInput ours = input(file, 4 << i % 2);
      if (isTaken(ours)) {
        MemoryInput theirs = input(file, 1);
        whole(theirs);
        assertThat(ours.warnings()).as("file %d", i).isEqualTo(theirs.warnings());
        taken++;
      } else {
        left++;
      }
    }
    assertThat(List.of(taken, left)).allMatch(count -> count > 200);
  }

  private static boolean isTaken(MemoryInput input) throws IOException {
    try {
      return decode(input).isPresent();
    } catch (ImageException refusedByItsMarkers) {
      return false;
    }
  }

  private static MemoryInput input(byte[] file, int shrink) {
    return new MemoryInput(file, ReadOptions.defaults(), shrink);
  }

  private static Optional<Image> decode(MemoryInput input) throws IOException {
    return LowPassDecoder.decode(input, JpegFile.read(input));
  }

  private static Image whole(MemoryInput input) throws IOException {
    return new JdkDecoder(input, JpegFile.read(input)).decode();
  }

  /** The largest difference from the mean of a whole box, in any sample. */
  private static double farthest(Image small, Image whole, int shrink) {
    int channels = whole.layout().pixelBytes();
    double[] means = new double[small.pixels().length];
    for (int i = 0; i < whole.pixels().length; i++) {
      int x = i / channels % whole.width();
      int y = i / channels / whole.width();
      means[(y / shrink * small.width() + x / shrink) * channels + i % channels] +=
          (whole.pixels()[i] & 0xff) / (double) (shrink * shrink);
    }
    double farthest = 0;
    for (int i = 0; i < whole.height() / shrink * small.width() * channels; i++) {
      if (i / channels % small.width() < whole.width() / shrink) {
        farthest = Math.max(farthest, Math.abs(means[i] - (small.pixels()[i] & 0xff)));
      }
    }
    return farthest;
  }
}
