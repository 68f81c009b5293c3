package dev.pixmount.png;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PngWriteTest {
  private final PngFormat png = new PngFormat();

  private byte[] write(Frames frames, WriteOptions options) throws IOException {
    var out = new ByteArrayOutputStream();
    png.encode(frames, out, options);
    return out.toByteArray();
  }

  @Property(seed = "1")
  void imageIoReadsWhatWeWrite(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(max = 7) int layout,
      @ForAll boolean smooth)
      throws IOException {
    Image image =
        smooth
            ? Pictures.waves(width, height, Layout.values()[layout], 1)
            : Pictures.noise(width, height, Layout.values()[layout], 1);
    byte[] file = write(Frames.of(image), WriteOptions.defaults());
    assertThat(Image.of(ImageIO.read(new ByteArrayInputStream(file))).pixels())
        .isEqualTo(image.pixels());
    assertThat(png.create(new MemoryInput(file)).pixels()).isEqualTo(image.pixels());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 9})
  void bandsJoinIntoOneValidZlibStream(int level) throws IOException {
    Image image = Pictures.noise(700, 900, Layout.RGB, 1);
    ByteBuffer file =
        ByteBuffer.wrap(
            write(
                Frames.of(image),
                WriteOptions.defaults().with(Option.number("compression"), level)));
    var zlib = new ByteArrayOutputStream();
    for (int at = 33; file.getInt(at + 4) == 0x49444154; at += 12 + file.getInt(at)) {
      zlib.write(file.array(), at + 8, file.getInt(at));
    }
    // The stream checks the Adler-32.
    assertThat(new InflaterInputStream(new ByteArrayInputStream(zlib.toByteArray())).readAllBytes())
        .hasSize(900 * 2101);
    assertThat(Arrays.mismatch(png.create(new MemoryInput(file.array())).pixels(), image.pixels()))
        .isEqualTo(-1);
  }

  @Test
  void aPaletteIsKeptAtItsSmallestDepth() throws IOException {
    int[] palette = {0x00112233, 0xff445566, 0x80778899};
    byte[] file =
        write(
            Frames.of(Image.of(5, 1, palette, new byte[] {2, 1, 0, 1, 2})),
            WriteOptions.defaults());
    Image back = png.create(new MemoryInput(file));
    assertThat(png.probe(new MemoryInput(file)).depth()).isEqualTo(2);
    assertThat(back.palette()).isEqualTo(palette);
    assertThat(back.pixels()).containsExactly(2, 1, 0, 1, 2);
  }

  @Test
  void anAnimationStoresOnlyWhatChangedAndKeepsOddDelays() throws IOException {
    Duration delay = Duration.ofSeconds(1).dividedBy(30);
    Image first = Pictures.noise(100, 100, Layout.RGB, 1).withDelay(delay);
    Image second =
        Image.of(100, 100, Layout.RGB, first.pixels().clone()).withDelay(Duration.ofMillis(70_010));
    second.pixels()[15_151]++;
    byte[] file = write(Frames.of(List.of(first, second, second), 0), WriteOptions.defaults());
    List<Image> back = Pictures.all(png.frames(new MemoryInput(file)));
    assertThat(file.length).isLessThan(first.pixels().length + 500);
    assertThat(back.get(2).pixels()).isEqualTo(second.pixels());
    assertThat(back)
        .extracting(Image::delay)
        .containsExactly(delay, second.delay(), second.delay());
  }
}
