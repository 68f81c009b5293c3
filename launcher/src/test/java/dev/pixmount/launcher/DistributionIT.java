package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumingThat;

import dev.pixmount.common.files.FileTree;
import dev.pixmount.launcher.embedding.EmbeddedFramework;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DistributionIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsReadOnlyFromAPathWithSpacesThroughALink() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my 100% tools"));
    Cli.finish(
            new ProcessBuilder(
                "tar", "xzf", Cli.TARGET + "/pixmount.tar.gz", "-C", place.toString()),
            "")
        .clean();
    List<Path> before = tree(place);
    before.forEach(path -> path.toFile().setWritable(false, false));
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.relativize(place.resolve("pixmount/bin/pixmount")));

    Cli cli = new Cli(folder).through(link);
    cli.run("thumbnail", "--out", "out", Cli.SAMPLES).clean();
    assertThat(cli.pipe("info out").clean()).hasLineCount(3);
    assertThat(tree(place)).isEqualTo(before);
    before.forEach(path -> path.toFile().setWritable(true));
  }

  @Test
  void oneCommandFindsTheSameFormatsHoweverItsBundlesAreLoaded() throws Exception {
    var cli = new Cli(folder);
    Cli.Result fromClassPath = cli.run("formats", "--json");
    ProcessBuilder asTheBatchFileDoes =
        cli.process()
            .command(
                System.getProperty("java.home") + "/bin/java",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                Cli.DISTRIBUTION + "/lib/*",
                Main.class.getName(),
                "formats",
                "--json");

    assertThat(fromClassPath.status()).isZero();
    assertThat(fromClassPath.err().lines()).allMatch(line -> line.startsWith("hint: "));
    assertThat(fromClassPath.out()).contains("jpeg", "png", "gif", "webp", "tiff");
    assertThat(Cli.finish(asTheBatchFileDoes, "").out()).isEqualTo(fromClassPath.out());
    Files.write(
        Files.createDirectories(cli.home().resolve("bundles")).resolve("gif.jar"),
        GifJar.version(Cli.VERSION));
    assertThat(cli.run("formats", "--json")).isEqualTo(fromClassPath);
  }

  @Test
  void everyThirdPartyJarHasItsLicenceListed() throws IOException {
    String list = Files.readString(Cli.DISTRIBUTION.resolve("THIRD-PARTY.md"));
    assertThat(
            tree(Cli.DISTRIBUTION).stream()
                .map(FileTree::name)
                .filter(name -> name.endsWith(".jar") && !name.startsWith("pixmount-")))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(list).contains("`" + name + "`"));
  }

  @Test
  void onlyTheApiIsExportedAndNoBundleHasAnActivator() throws IOException {
    for (Path file : FileTree.jars(Cli.DISTRIBUTION.resolve("bundles"))) {
      try (var jar = new JarFile(file.toFile())) {
        Attributes headers = jar.getManifest().getMainAttributes();
        assertThat(headers.getValue("Bundle-Activator")).isNull();
        // The bridge exports an empty package that some of TwelveMonkeys' jars insist on importing.
        assumingThat(
            !file.endsWith("pixmount-imageio.jar"),
            () ->
                assertThat(headers.getValue("Export-Package"))
                    .isEqualTo(file.endsWith("pixmount-api.jar") ? EmbeddedFramework.API : null));
      }
    }
  }

  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.sorted().toList();
    }
  }
}
