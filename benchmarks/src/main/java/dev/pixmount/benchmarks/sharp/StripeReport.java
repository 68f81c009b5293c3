package dev.pixmount.benchmarks.sharp;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * Shrinks grey stripes that are too fine for the result to show. They should become flat grey, and
 * whatever range of levels is left is moiré.
 */
record StripeReport(ImageRegistry registry, Sharp sharp) {
  private static final double[] PERIODS = {2.1, 2.3, 2.7, 3.3, 4.3, 5.5, 7.1, 9.3, 13, 21};
  private static final int AMPLITUDE = 100;

  /** Pixels of the result that lie this near an edge, or the middle line, are left out. */
  private static final int MARGIN = 8;

  void print() throws IOException {
    System.out.printf(
        "%nSTRIPES, levels from darkest to lightest, ours/sharp's%n  %-24s", "period");
    for (double period : PERIODS) {
      System.out.printf(" %7.1f", period);
    }
    System.out.println();
    for (SiteJob job :
        List.of(SiteJob.LARGE_JPEG_TO_256, SiteJob.LARGE_JPEG_TO_800, SiteJob.LARGE_JPEG_TO_1600)) {
      print(job, 4032, "jpeg");
    }
    print(SiteJob.JPEG_TO_400, 2048, "jpeg");
    print(SiteJob.JPEG_TO_1200, 2048, "jpeg");
    print(SiteJob.PNG_TO_400_JPEG, 2048, "png");
    print(SiteJob.PNG_TO_1200_PNG, 2048, "png");
    print(SiteJob.WEBP_TO_800_JPEG, 2048, "webp");
  }

  private void print(SiteJob job, int width, String format) throws IOException {
    System.out.printf("  %-24s", job);
    for (double period : PERIODS) {
      if (period < 2.0 * width / job.size()) {
        var out = new ByteArrayOutputStream();
        registry.write(
            stripes(width, period), format, out, WriteOptions.defaults().withQuality(92));
        byte[] file = out.toByteArray();
        Image ours =
            registry.create(Source.of(file), ReadOptions.thumbnail(job.size(), job.size()));
        Image theirs = registry.create(Source.of(sharp.run(file, job, "png").file()));
        System.out.printf(" %7s", range(ours) + "/" + range(theirs));
      }
    }
    System.out.println();
  }

  /** They are upright in the upper half, and level in the lower. */
  private static Image stripes(int width, double period) {
    int height = width * 3 / 4;
    byte[] wave = new byte[width];
    for (int i = 0; i < width; i++) {
      wave[i] = (byte) Math.round(128 + AMPLITUDE * Math.sin(2 * Math.PI * i / period));
    }
    byte[] pixels = new byte[width * height];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = wave[i < pixels.length / 2 ? i % width : i / width];
    }
    return Image.of(width, height, Layout.GRAY, pixels).convert(Layout.RGB);
  }

  private static int range(Image image) {
    var levels = new IntSummaryStatistics();
    for (int y = MARGIN; y < image.height() - MARGIN; y++) {
      for (int x = MARGIN; x < image.width() - MARGIN; x++) {
        if (Math.abs(y - image.height() / 2) > MARGIN) {
          levels.accept(image.argb(x, y) >> 8 & 0xff);
        }
      }
    }
    return levels.getMax() - levels.getMin();
  }
}
