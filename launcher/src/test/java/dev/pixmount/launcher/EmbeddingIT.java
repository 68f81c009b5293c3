package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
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
  void removingALibraryRefreshesThoseWhoUsedIt() throws Exception {
    try (Pixmount runtime = Pixmount.start()) {
      runtime.install(
          Stream.of("common-lang", "common-io")
              .map(name -> Cli.TARGET.resolve("for-tests/" + name + ".jar"))
              .toArray(Path[]::new));
      BundleContext context =
          FrameworkUtil.getBundle(runtime.registry().getClass()).getBundleContext();
      var refreshed = new CountDownLatch(1);
      context.addBundleListener(
          event -> {
            if (event.getType() == BundleEvent.UNRESOLVED
                && event.getBundle().getSymbolicName().endsWith("common.io")) {
              refreshed.countDown();
            }
          });
      runtime.uninstall("com.twelvemonkeys.common.lang");
      assertThat(refreshed.await(30, TimeUnit.SECONDS)).isTrue();
    }
  }

  @Test
  void closingLeavesNoThreadAndNoFile() throws IOException {
    Set<Thread> threads = Thread.getAllStackTraces().keySet();
    Pixmount runtime = Pixmount.start();
    ImageRegistry registry = runtime.registry();
    Path storage =
        Path.of(
            FrameworkUtil.getBundle(registry.getClass())
                .getBundleContext()
                .getProperty(Constants.FRAMEWORK_STORAGE));
    registry.listen(format -> {}, format -> {});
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
    assertThatThrownBy(runtime::registry).hasMessageContaining("closed");
  }
}
