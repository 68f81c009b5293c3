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
      double one =
          bench.seconds(
              9, bench.pixmount("", "thumbnail", "--force", "--out", "out", photos.get(0)));
      double peer = bench.seconds(9, thumbnailator(bench, photos.get(0)));
      System.out.printf(
          "  one photo    pixmount %.2f s, thumbnailator %.2f s   %.2fx%n", one, peer, peer / one);

      double all =
          bench.seconds(3, bench.pixmount("", "thumbnail", "--force", "--out", "out", "photos"));
      try {
        double vips =
            bench.seconds(
                3,
                vips(bench, photos.subList(0, BATCH / 2)),
                vips(bench, photos.subList(BATCH / 2, BATCH)));
        System.out.printf(
            "  %d photos   pixmount %.2f s, two vipsthumbnail %.2f s   %.2fx%n",
            BATCH, all, vips, vips / all);
      } catch (IOException e) {
        System.out.printf(
            "  %d photos   pixmount %.2f s; vipsthumbnail did not run (Debian: libvips-tools)%n",
            BATCH, all);
      }
    }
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
