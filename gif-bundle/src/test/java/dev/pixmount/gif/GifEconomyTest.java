package dev.pixmount.gif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Option;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Animations as resizing leaves them: with many shades, and mostly standing still. */
class GifEconomyTest {
  private static final int SIDE = 120;

  private final GifFormat gif = new GifFormat();

  private byte[] write(List<Image> frames, WriteOptions options) throws IOException {
    var out = new ByteArrayOutputStream();
    gif.encode(Frames.of(frames, 0), out, options);
    return out.toByteArray();
  }

  /** A disc with a soft edge, moving over a larger one. */
  private static Image discs(int step) {
    byte[] pixels = new byte[SIDE * SIDE * 3];
    for (int i = 0; i < pixels.length; i++) {
      double still =
          Math.max(0, Math.min(1, 45 - Math.hypot(i / 3 % SIDE - 60, i / 3 / SIDE - 60)));
      double moving =
          Math.max(
              0, Math.min(1, 12 - Math.hypot(i / 3 % SIDE - 15 - 7.3 * step, i / 3 / SIDE - 30)));
      double below = i % 3 == 0 ? 255 * still : 200 - 200 * still;
      pixels[i] = (byte) (below + moving * ((i % 3 == 2 ? 255 : 0) - below));
    }
    return Image.of(SIDE, SIDE, Layout.RGB, pixels);
  }

  @Test
  void inexactEdgesMakeFlatArtworkMuchSmallerAndLeaveFlatAreasAlone() throws IOException {
    List<Image> frames = IntStream.range(0, 12).mapToObj(GifEconomyTest::discs).toList();
    byte[] file = write(frames, WriteOptions.defaults().with(Option.flag("exact"), false));
    assertThat(file.length).isLessThan(write(frames, WriteOptions.defaults()).length * 2 / 3);
    List<Image> back = Pictures.all(gif.frames(new MemoryInput(file)));
    for (int i = 0; i < frames.size(); i++) {
      Pictures.assertClose(frames.get(i), back.get(i), 0.5, 40);
      assertThat(back.get(i).argb(60, 80)).isEqualTo(0xffff0000);
    }
  }

  @Property(seed = "1", tries = 24)
  void whatStandsStillKeepsItsColour(
      @ForAll long seed, @ForAll boolean exact, @ForAll boolean dither) throws IOException {
    var random = new Random(seed);
    List<Image> frames = new ArrayList<>();
    byte[] scene = Pictures.waves(SIDE, SIDE, Layout.RGB, 0).convert(Layout.RGBA).pixels();
    for (int n = 0; n < 6; n++) {
      byte[] frame = scene.clone();
      for (int spot = 0; spot < 2; spot++) { // one is noise for a moment, the other a hole for good
        int corner = random.nextInt(SIDE - 20) * (SIDE + 1);
        for (int i = 0; i < 400; i++) {
          int at = 4 * (corner + i / 20 * SIDE + i % 20);
          ByteBuffer.wrap(spot == 0 ? frame : scene)
              .putInt(at, spot == 0 ? random.nextInt() | 0xff : 0);
        }
      }
      frames.add(Image.of(SIDE, SIDE, Layout.RGBA, frame));
    }
    WriteOptions options =
        WriteOptions.defaults()
            .with(Option.flag("exact"), exact)
            .with(Option.flag("dither"), dither);
    List<Image> back = Pictures.all(gif.frames(new MemoryInput(write(frames, options))));
    assertThat(back)
        .zipSatisfy(frames, (read, frame) -> Pictures.assertClose(frame, read, 16, 104));
    assertThat(
            IntStream.range(0, SIDE * SIDE)
                .filter(i -> colors(frames, i) == 1 && colors(back, i) > 1))
        .isEmpty();
  }

  private static long colors(List<Image> frames, int pixel) {
    return frames.stream()
        .mapToInt(frame -> frame.argb(pixel % SIDE, pixel / SIDE))
        .distinct()
        .count();
  }
}
