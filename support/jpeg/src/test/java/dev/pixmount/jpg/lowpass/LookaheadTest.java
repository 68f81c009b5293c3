package dev.pixmount.jpg.lowpass;

import static dev.pixmount.jpg.lowpass.JdkFiles.grainy;
import static dev.pixmount.jpg.lowpass.JdkFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.jpg.markers.JpegFile;
import dev.pixmount.jpg.scan.Component;
import dev.pixmount.jpg.scan.IrregularScan;
import dev.pixmount.jpg.scan.ScanData;
import dev.pixmount.jpg.scan.Scans;
import dev.pixmount.testkit.MemoryInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that two cores read is held against the same file when one reads it. */
class LookaheadTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "2, 2"})
  void itSoonFallsIntoStep(int across, int down) throws IOException, IrregularScan {
    byte[] file = write(grainy(400, 400, Layout.RGB), across, down, 85, 0, false);
    var scans = new Scans(new ByteArrayInputStream(file));
    List<Plane> planes = new ArrayList<>();
    for (Component each : scans.components()) {
      planes.add(new Plane(new MemoryInput(file), new Waves(2, 2, scans.quantisation(each)), 1, 1));
    }
    var reader = new McuReader(scans, planes);
    ScanData data = scans.data();
    data.loadAll(file.length);
    int mcus = scans.columns() * scans.rows();
    var ahead = new Lookahead(reader, data, mcus);
    var run = new McuRun(1, reader);
    int read = 0;
    for (int position = 0; read < mcus && ahead.find(position).isEmpty(); read++) {
      position = reader.read(data, position, run, 0);
    }
    assertThat(read).isBetween(mcus * 2 / 5, mcus * 11 / 20);
  }

  /** Below a few rows of detail, there are more MCUs than it has room for. */
  @ParameterizedTest
  @CsvSource({
    "GRAY, 1, 1, 405",
    "RGB, 1, 1, 405",
    "RGB, 1, 2, 405",
    "RGB, 2, 2, 405",
    "RGB, 2, 2, 2000"
  })
  void thePixelsAreTheSame(Layout layout, int across, int down, int height) throws IOException {
    byte[] samples =
        Arrays.copyOf(grainy(611, 405, layout).pixels(), 611 * height * layout.pixelBytes());
    byte[] file = write(Image.of(611, height, layout, samples), across, down, 95, 0, false);
    assertThat(file.length).isGreaterThan(SequentialScan.LEAST_SHARED_BYTES);
    for (int shrink : List.of(4, 8)) {
      assertThat(decode(file, shrink)).isPresent().isEqualTo(decode(forOneCore(file), shrink));
    }
  }

  @Test
  void soIsTheOutcomeOfDamage() throws IOException {
    byte[] sound = write(grainy(400, 300, Layout.RGB), 2, 2, 98, 0, false);
    assertThat(sound.length).isGreaterThan(SequentialScan.LEAST_SHARED_BYTES);
    var random = new Random(1);
    int taken = 0;
    for (int i = 0; i < 120; i++) {
      byte[] file = sound.clone();
      int at = random.nextInt(1000, file.length - 4);
      if (i % 4 == 0) { // codes of all ones
        ByteBuffer.wrap(file).putInt(at, 0xff00ff00);
      } else {
        file[at] = (byte) random.nextInt(0xff);
      }
      Optional<ByteBuffer> shared = decode(file, 4 << i % 2);
      assertThat(shared).as("file %d", i).isEqualTo(decode(forOneCore(file), 4 << i % 2));
      taken += shared.isPresent() ? 1 : 0;
    }
    assertThat(taken).isBetween(10, 110);
  }

  /** Adds a restart interval that is too long ever to end. */
  private static byte[] forOneCore(byte[] file) {
    return ByteBuffer.allocate(file.length + 6)
        .putInt(0xffd8ffdd)
        .putInt(0x0004ffff)
        .put(file, 2, file.length - 2)
        .array();
  }

  private static Optional<ByteBuffer> decode(byte[] file, int shrink) throws IOException {
    var input = new MemoryInput(file, ReadOptions.defaults().withLenient(true), shrink);
    return LowPassDecoder.decode(input, JpegFile.read(input))
        .map(image -> ByteBuffer.wrap(image.pixels()));
  }
}
