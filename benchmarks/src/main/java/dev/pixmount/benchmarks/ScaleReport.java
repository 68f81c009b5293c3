package dev.pixmount.benchmarks;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.Pixmount;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs huge inputs in a small heap, beside inputs of a tenth of the size. */
final class ScaleReport {
  private static final String HEAP = "-Xmx256m";
  private static final String NO_TURBO = " -Dpixmount.turbo.library=none";

  private static final String TINY_HEAP = "-Xmx64m";

  private ScaleReport() {}

  static void print(Path distribution, Path folder) throws Exception {
    try (var bench = new Workbench(distribution)) {
      byte[] photo = Kind.LARGEST_JPEG.in(folder).get(0);
      makeInputs(bench, photo);
      bench.copies(photo, "small", 20);
      bench.copies(photo, "large", 200);
      System.out.printf("%nSCALE, whole processes under %s%n", HEAP);
      compare(bench, "JPEG thumbnail, 12 and 120 MP", HEAP, "thumbnail", ".jpg");
      compare(bench, "the same without turbo", HEAP + NO_TURBO, "thumbnail", ".jpg");
      compare(bench, "PNG thumbnail, 12 and 120 MP", HEAP, "thumbnail", ".png");
      compare(bench, "GIF to APNG, 100 and 1,000 frames", HEAP, "convert", ".gif");
      compare(bench, "thumbnails, 20 and 200 files", HEAP, "thumbnail", "");
      System.out.printf("and under %s%n", TINY_HEAP);
      compare(bench, "JPEG to PNG, 12 and 120 MP", TINY_HEAP, "convert", ".jpg");
      compare(bench, "the same without turbo", TINY_HEAP + NO_TURBO, "convert", ".jpg");
      compare(bench, "PNG to PNG, 12 and 120 MP", TINY_HEAP, "convert", ".png");
    }
  }

  private static void compare(
      Workbench bench, String what, String options, String command, String extension)
      throws Exception {
    Function<String, List<ProcessBuilder>> run =
        size ->
            List.of(
                bench.pixmount(
                    options, command, "--to", "png", "--force", "--out", "out", size + extension));
    double[] times = bench.seconds(1, run.apply("small"), run.apply("large"));
    System.out.printf(
        "  %-36s %6.2f s %6.2f s   %.1f times the time%n",
        what, times[0], times[1], times[1] / times[0]);
  }

  private static void makeInputs(Workbench bench, byte[] photo) throws IOException {
    try (Pixmount runtime = Pixmount.start()) {
      ImageRegistry registry = runtime.registry();
      Image tile = registry.create(Source.of(photo)).convert(Layout.RGB);
      for (String name : List.of("small", "large")) {
        boolean large = name.equals("large");
        Image picture = tiled(tile, large ? 12_000 : 4_000, large ? 10_000 : 3_000, 0);
        registry.write(picture, bench.resolve(name + ".jpg"), WriteOptions.defaults());
        registry.write(picture, bench.resolve(name + ".png"), WriteOptions.defaults());
        List<Image> pan =
            IntStream.range(0, large ? 1000 : 100)
                .mapToObj(i -> tiled(tile, 480, 360, 2 * i))
                .toList();
        registry.write(Frames.of(pan, 0), bench.resolve(name + ".gif"), WriteOptions.defaults());
      }
    }
  }

  private static Image tiled(Image tile, int width, int height, int top) {
    byte[] pixels = new byte[3 * width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x += tile.width()) {
        System.arraycopy(
            tile.pixels(),
            3 * ((top + y) % tile.height()) * tile.width(),
            pixels,
            3 * (y * width + x),
            3 * Math.min(tile.width(), width - x));
      }
    }
    return Image.of(width, height, Layout.RGB, pixels);
  }
}
