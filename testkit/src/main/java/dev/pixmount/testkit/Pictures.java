package dev.pixmount.testkit;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Makes pictures for tests, and compares them. */
public final class Pictures {
  private Pictures() {}

  /**
   * A picture of gentle waves, which lossy formats keep well. The seed shifts them. Where the
   * layout has alpha, the top left corner is transparent and the rest opaque.
   */
  public static Image waves(int width, int height, Layout layout, int seed) {
    ByteBuffer samples = ByteBuffer.allocate(width * height * 8);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        for (int c = 0; c < 3; c++) {
          double phase = (x * (c + 1) + y * (3 - c)) / 40.0 + seed + c;
          samples.putShort((short) (int) (32768 + 30000 * Math.sin(phase)));
        }
        boolean clear = layout.hasAlpha() && x < width / 3 && y < height / 3;
        samples.putShort((short) (clear ? 0 : 0xffff));
      }
    }
    Image image = Image.of(width, height, Layout.RGBA_16, samples.array());
    if (layout != Layout.INDEXED) {
      return image.convert(layout);
    }
    int[] palette = new int[256];
    Arrays.setAll(palette, i -> 0xff000040 | i << 16 | (255 - i) << 8);
    return Image.of(width, height, palette, image.convert(Layout.GRAY).pixels());
  }

  /** A picture of random samples, in any layout but indexed. */
  public static Image noise(int width, int height, Layout layout, long seed) {
    byte[] pixels = new byte[width * height * layout.pixelBytes()];
    new Random(seed).nextBytes(pixels);
    return Image.of(width, height, layout, pixels);
  }

  /**
   * The mean, over all pixels, of the largest difference in an 8-bit channel. Colour under full
   * transparency does not count. Pictures of different sizes are infinitely far apart.
   */
  public static double distance(Image expected, Image actual) {
    return differences(expected, actual).mean;
  }

  /**
   * Fails unless the {@link #distance} is at most {@code mean}, and no pixel differs by more than
   * {@code largest}. A mean alone would let a bad edge pass.
   */
  public static void assertClose(Image expected, Image actual, double mean, int largest) {
    Differences differences = differences(expected, actual);
    if (differences.mean > mean || differences.largest > largest) {
      throw new AssertionError(
          "%s is %.2f from %s on average and %s at most, where %s and %s are allowed"
              .formatted(actual, differences.mean, expected, differences.largest, mean, largest));
    }
  }

  private record Differences(double mean, int largest) {}

  private static Differences differences(Image expected, Image actual) {
    if (expected.width() != actual.width() || expected.height() != actual.height()) {
      return new Differences(Double.POSITIVE_INFINITY, 0xff);
    }
    byte[] a = expected.convert(Layout.RGBA).pixels();
    byte[] b = actual.convert(Layout.RGBA).pixels();
    var all = new IntSummaryStatistics();
    for (int i = 0; i < a.length; i += 4) {
      int worst = 0;
      for (int c = a[i + 3] == 0 ? 3 : 0; c < 4; c++) {
        worst = Math.max(worst, Math.abs((a[i + c] & 0xff) - (b[i + c] & 0xff)));
      }
      all.accept(worst);
    }
    return new Differences(all.getAverage(), all.getMax());
  }

  /** Reads all frames into memory and closes them. */
  public static List<Image> all(Frames frames) throws IOException {
    try (frames) {
      List<Image> images = new ArrayList<>();
      for (Optional<Image> next = frames.next(); next.isPresent(); next = frames.next()) {
        images.add(next.get());
      }
      return images;
    }
  }
}
