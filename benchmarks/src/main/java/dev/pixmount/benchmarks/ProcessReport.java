package dev.pixmount.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.coobird.thumbnailator.Thumbnails;

/** Times the thumbnail command as a whole process, start-up included. */
final class ProcessReport {
  private static final int BATCH = 200;

  private ProcessReport() {}

  static void print(Path distribution, Path folder) throws Exception {
    try (var bench = new Workbench(distribution)) {
      List<String> photos = bench.copies(Kind.LARGEST_JPEG.in(folder).get(0), "photos", BATCH);
      System.out.printf("%nPROCESSES%n");
      double[] one =
          bench.seconds(
              11, ours(bench, photos.get(0)), List.of(thumbnailator(bench, photos.get(0))));
      System.out.printf(
          "  one photo    pixmount %.2f s, thumbnailator %.2f s   %.2fx%n",
          one[0], one[1], one[1] / one[0]);
      List<ProcessBuilder> halves =
          List.of(
              vips(bench, photos.subList(0, BATCH / 2)),
              vips(bench, photos.subList(BATCH / 2, BATCH)));
      try {
        double[] all = bench.seconds(3, ours(bench, "photos"), halves);
        System.out.printf(
            "  %d photos   pixmount %.2f s, two vipsthumbnail %.2f s   %.2fx%n",
            BATCH, all[0], all[1], all[1] / all[0]);
      } catch (IOException e) {
        System.out.printf(
            "  %d photos   %s (vipsthumbnail is in Debian's libvips-tools)%n",
            BATCH, e.getMessage());
      }
    }
  }

  private static List<ProcessBuilder> ours(Workbench bench, String input) {
    return List.of(bench.pixmount("", "thumbnail", "--force", "--out", "out", input));
  }

  private static ProcessBuilder thumbnailator(Workbench bench, String photo) throws Exception {
    // An archive of the JDK's own classes is on by default, as it is for anyone's program.
    String classpath =
        location(OneThumbnail.class) + File.pathSeparator + location(Thumbnails.class);
    return bench.command(
        Stream.of(
            System.getProperty("java.home") + "/bin/java",
            "-Djava.awt.headless=true",
            "-cp",
            classpath,
            OneThumbnail.class.getName(),
            photo,
            "peer.jpg"));
  }

  private static ProcessBuilder vips(Workbench bench, List<String> photos) {
    return bench.command(
        Stream.concat(
            Stream.of(
                "vipsthumbnail", "--size", "256", "-o", bench.resolve("vips-%s.jpg").toString()),
            photos.stream()));
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
