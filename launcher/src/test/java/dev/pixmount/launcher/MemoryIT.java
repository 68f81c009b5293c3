package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.Pictures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each program here would end at the first real {@link OutOfMemoryError}. */
@Timeout(180)
class MemoryIT {
  @TempDir static Path folder;

  @BeforeAll
  static void makePictures() throws IOException {
    Image large = Image.of(4000, 3000, Layout.RGB, new byte[36_000_000]);
    Map<String, Image> pictures =
        Map.of(
            "large.jpg", large,
            "large.png", large,
            "small.png", Pictures.waves(1000, 1000, Layout.RGB, 0),
            "noise.png", Pictures.noise(3000, 3000, Layout.RGB, 0),
            "most.png", Image.of(8000, 8000, Layout.RGB, new byte[192_000_000]));
    try (Pixmount runtime = Pixmount.start()) {
      for (var picture : pictures.entrySet()) {
        runtime
            .registry()
            .write(picture.getValue(), folder.resolve(picture.getKey()), WriteOptions.defaults());
      }
    }
    ByteBuffer claim = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("small.png")));
    var crc = new CRC32();
    crc.update(claim.putInt(16, 9400).putInt(20, 9400).array(), 12, 17);
    Files.write(
        folder.resolve("claim.png"),
        Arrays.copyOf(claim.putInt(29, (int) crc.getValue()).array(), 69));
  }

  private static List<String> outcomes(String what, String... more) throws Exception {
    List<String> flags = new ArrayList<>(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
    flags.addAll(List.of(more));
    return Host.run(List.of(), flags, HeapPressure.class, what, folder).clean().lines().toList();
  }

  @ParameterizedTest
  @CsvSource({"claim.png, G1, OVER_LIMIT", "most.png, G1, RGB", "most.png, Serial, OVER_LIMIT"})
  void aCallAloneGetsWhatTheHeapCanHold(String file, String collector, String outcome)
      throws Exception {
    assertThat(outcomes(file, "-XX:+Use" + collector + "GC")).containsExactly(outcome);
  }

  @ParameterizedTest
  @ValueSource(strings = {"G1", "Serial", "Parallel"})
  void aFullHeapMeansBusyUntilThereIsRoom(String collector) throws Exception {
    assertThat(outcomesWithNoForcedCollection("full", collector)).containsExactly("BUSY", "RGB");
  }

  @ParameterizedTest
  @CsvSource({"most.png, G1", "crowd, G1", "crowd, Serial", "crowd, Parallel"})
  void noCollectionIsForcedWhereThatIsDisabled(String what, String collector) throws Exception {
    assertThat(outcomesWithNoForcedCollection(what, collector)).endsWith("RGB");
  }

  private static List<String> outcomesWithNoForcedCollection(String what, String collector)
      throws Exception {
    Path log = folder.resolve(what + "-" + collector + ".log");
    String logging = "-Xlog:gc:file=\"" + log + "\"";
    List<String> outcomes =
        outcomes(what, "-XX:+DisableExplicitGC", "-XX:+Use" + collector + "GC", logging);
    assertThat(log)
        .content()
        .contains("Using " + collector)
        .doesNotContain("System.gc()", "Diagnostic Command");
    return outcomes;
  }

  @ParameterizedTest
  @ValueSource(strings = {"G1", "Serial"})
  void largeDecodesSideBySideFailNobody(String collector) throws Exception {
    assertThat(outcomes("crowd", "-XX:+Use" + collector + "GC")).hasSize(24).containsOnly("RGB");
  }

  @Test
  void aCallAloneHasABoundOutsideTheHeapToo() throws Exception {
    var cli = new Cli(folder).with("JAVA_OPTS", "-Xmx128m");
    cli.run("convert", "--option", "progressive=true", "small.png", "scans.jpg").clean();
    byte[] file = Files.readAllBytes(folder.resolve("scans.jpg"));
    int frame = new String(file, StandardCharsets.ISO_8859_1).indexOf("\u00ff\u00c2");
    ByteBuffer.wrap(file).putChar(frame + 5, (char) 15_000).putChar(frame + 7, (char) 15_000);
    Files.write(folder.resolve("scans.jpg"), file);

    assertThat(cli.run("thumbnail", "scans.jpg", "scans.png").err())
        .contains("outside the heap, where one call may have 256 MiB");
  }
}
