package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.files.FileTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

@Timeout(120)
class EmbeddingIT {
  private static final Source SUNSET = Source.of(Cli.SAMPLES.resolve("sunset.gif"));

  @TempDir Path folder;

  private static List<String> gifVersions(Pixmount runtime) {
    return runtime.registry().formats().stream()
        .filter(format -> format.name().equals("gif"))
        .map(Format::version)
        .toList();
  }

  @Test
  void twoRuntimesAreIndependent() throws IOException {
    try (Pixmount first = Pixmount.start();
        Pixmount second = Pixmount.start(Map.of("limit.pixels", "10"))) {
      assertThatThrownBy(() -> second.registry().create(SUNSET))
          .hasMessageContaining("limit of 10;");
      assertThat(second.uninstall("dev.pixmount.gif")).isTrue();
      assertThat(second.uninstall("dev.pixmount.gif")).isFalse();
      assertThat(first.registry().create(SUNSET).width()).isEqualTo(300);
    }
  }

  @Test
  void installReplacesAWorkingBundleOnlyWithAWorkingOne() throws IOException {
    Path jar = folder.resolve("gif.jar");
    try (Pixmount runtime = Pixmount.start()) {
      assertThat(runtime.install(Files.write(jar, GifJar.version("2.0.0"))))
          .containsExactly("dev.pixmount.gif");
      for (byte[] bad : List.of(GifJar.unresolvable(), GifJar.failingToStart(), new byte[9])) {
        assertThatThrownBy(() -> runtime.install(Files.write(jar, bad)))
            .isInstanceOf(IOException.class)
            .hasMessageContaining("gif.jar was not installed");
        assertThat(gifVersions(runtime)).containsExactly("2.0.0");
      }
    }
  }

  @Test
  void bundlesThatNeedEachOtherAreReplacedRefreshedAndRevived() throws Exception {
    Path[] all =
        Stream.concat(
                Stream.of(Cli.DISTRIBUTION.resolve("optional/pixmount-imageio.jar")),
                FileTree.jars(Cli.TARGET.resolve("for-tests")).stream()
                    .filter(jar -> FileTree.name(jar).matches("(common|imageio)-.*")))
            .toArray(Path[]::new);
    try (Pixmount runtime = Pixmount.start()) {
      runtime.uninstall("dev.pixmount.webp");
      runtime.install(all);
      runtime.install(all);
      assertThat(runtime.registry().formats()).extracting(Format::name).containsOnlyOnce("webp");
      runtime.uninstall("com.twelvemonkeys.imageio.core");
      assertThat(runtime.registry().formats()).extracting(Format::name).doesNotContain("webp");
      runtime.install(Cli.TARGET.resolve("for-tests/imageio-core.jar"));
      assertThat(runtime.registry().formats()).extracting(Format::name).containsOnlyOnce("webp");
    }
  }

  @Test
  void closingLeavesNoThreadAndNoFile() throws Exception {
    Set<Thread> threads = Thread.getAllStackTraces().keySet();
    Pixmount runtime = Pixmount.start();
    ImageRegistry registry = runtime.registry();
    Path storage =
        Path.of(
            FrameworkUtil.getBundle(registry.getClass())
                .getBundleContext()
                .getProperty(Constants.FRAMEWORK_STORAGE));
    var blocked = new CountDownLatch(1);
    registry.listen(
        format -> {
          blocked.countDown();
          catchThrowable(() -> new CountDownLatch(1).await());
        },
        format -> {});
    blocked.await();
    registry.write(
        registry.create(Source.of(Cli.SAMPLES.resolve("hills.jpg")), ReadOptions.thumbnail(9, 9)),
        folder.resolve("a.gif"),
        WriteOptions.defaults());
    runtime.close();
    runtime.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !thread.getName().equals("Java2D Disposer"))
        .isSubsetOf(threads);
    assertThat(storage).doesNotExist();
    assertThatThrownBy(() -> registry.probe(SUNSET))
        .isInstanceOf(ImageException.class)
        .hasMessageContaining("stopped");
    assertThatThrownBy(runtime::registry).hasMessageContaining("closed");
  }

  @Test
  void aCandidateMustDoWhatTheRunningVersionDoes() throws IOException {
    try (Pixmount runtime = Pixmount.start()) {
      for (var bad : GifJar.fallingShort().entrySet()) {
        assertThatThrownBy(
                () -> runtime.install(Files.write(folder.resolve("gif.jar"), bad.getValue())))
            .hasMessageContainingAll("was not installed", bad.getKey());
        assertThat(gifVersions(runtime)).containsExactly(Cli.VERSION);
      }
      assertThat(runtime.registry().formats()).allMatch(format -> format.calls() == 0);
      assertThat(runtime.registry().create(SUNSET).width()).isEqualTo(300);
    }
  }

  @Test
  void writingAFileKeepsItsLinkAndItsMode() throws IOException {
    assumeTrue(File.separatorChar == '/');
    var secret = PosixFilePermissions.fromString("rw-------");
    Path file =
        Files.createFile(folder.resolve("real"), PosixFilePermissions.asFileAttribute(secret));
    Path link = Files.createSymbolicLink(folder.resolve("a.png"), file);
    try (Pixmount runtime = Pixmount.start()) {
      runtime.registry().write(runtime.registry().create(SUNSET), link, WriteOptions.defaults());
    }
    assertThat(link).isSymbolicLink();
    assertThat(file).isNotEmptyFile();
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(secret);
  }
}
