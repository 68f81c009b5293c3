package dev.pixmount.gif;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GifWriteTest {
  private final GifFormat gif = new GifFormat();

  private byte[] write(Frames frames, boolean dither) throws IOException {
    var out = new ByteArrayOutputStream();
    gif.encode(frames, out, WriteOptions.defaults().with(Option.flag("dither"), dither));
    return out.toByteArray();
  }

  private static Image random(Random random, int width, int colors, boolean transparent) {
    int[] palette = random.ints(colors).map(color -> color | 0xff000000).toArray();
    palette[0] = transparent ? 0 : palette[0];
    byte[] indexes = new byte[width * 60];
    IntStream.range(0, indexes.length).forEach(i -> indexes[i] = (byte) random.nextInt(colors));
    return Image.of(width, 60, palette, indexes);
  }

  @Property(seed = "1")
  void upTo256ColoursAreExactForImageIoToo(
      @ForAll @IntRange(min = 1, max = 200) int width,
      @ForAll @IntRange(min = 1, max = 256) int colors,
      @ForAll boolean transparent)
      throws IOException {
    Image image = random(new Random(width), width, colors, transparent);
    byte[] file = write(Frames.of(image), true);
    assertThat(Pictures.distance(image, gif.create(new MemoryInput(file)))).isZero();
    assertThat(Pictures.distance(image, Image.of(ImageIO.read(new ByteArrayInputStream(file)))))
        .isZero();
  }

  @Property(seed = "1")
  void animationsAreExactWhateverTurnsTransparent(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    Image base = random(random, 20, random.nextBoolean() ? 256 : 5, random.nextBoolean());
    List<Image> frames = new ArrayList<>();
    byte[] indexes = base.pixels();
    for (int i = 0; i < 6; i++) {
      indexes = indexes.clone();
      int from = random.nextInt(indexes.length);
      Arrays.fill(
          indexes,
          from,
          from + random.nextInt(Math.min(90, indexes.length - from)),
          (byte) random.nextInt(2));
      frames.add(Image.of(20, 60, base.palette(), indexes).convert(Layout.RGBA));
    }
    List<Image> back =
        Pictures.all(gif.frames(new MemoryInput(write(Frames.of(frames, 0), false))));
    assertThat(
            IntStream.range(0, 6).mapToDouble(i -> Pictures.distance(frames.get(i), back.get(i))))
        .containsOnly(0.0);
  }

  @Test
  void anUnchangedFrameCostsAFewBytes() throws IOException {
    Image image = Pictures.noise(100, 100, Layout.RGB, 1);
    assertThat(
            write(Frames.of(List.of(image, image), 1), false).length
                - write(Frames.of(image), false).length)
        .isLessThan(40);
  }

  @Test
  void aPictureOfManyColoursStaysClose() throws IOException {
    Image image = Pictures.waves(400, 300, Layout.RGB, 1);
    Pictures.assertClose(
        image, gif.create(new MemoryInput(write(Frames.of(image), false))), 12, 28);
  }

  @Test
  void ditheringKeepsTheAverageColourOfAnArea() throws IOException {
    Image image = Pictures.waves(400, 300, Layout.RGB, 1);
    assertThat(blockError(image, true)).isLessThan(blockError(image, false) * 0.9);
  }

  private double blockError(Image image, boolean dither) throws IOException {
    Image back = gif.create(new MemoryInput(write(Frames.of(image), dither)));
    double total = 0;
    for (int block = 0; block < 100 * 75; block++) {
      int sum = 0;
      for (int i = 0; i < 16; i++) {
        int x = block % 100 * 4 + i % 4;
        int y = block / 100 * 4 + i / 4;
        sum += (image.argb(x, y) & 0xff) - (back.argb(x, y) & 0xff);
      }
      total += Math.abs(sum);
    }
    return total;
  }
}
