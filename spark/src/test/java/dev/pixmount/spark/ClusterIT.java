package dev.pixmount.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.Source;
import dev.pixmount.launcher.Pixmount;
import dev.pixmount.spark.CrashingCodec.Mishap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The job as it is submitted, with executors that are JVMs of their own. */
@Timeout(400)
class ClusterIT {
  private static final int PICTURES = 300;

  @TempDir Path folder;

  @Test
  void everyPictureIsThereOnceAndWholeThoughAnExecutorIsKilled() throws Exception {
    Path originals = Files.createDirectory(folder.resolve("originals"));
    Path out = Files.createDirectory(folder.resolve("out"));
    for (int i = 0; i < PICTURES; i++) {
      Files.copy(SparkSubmit.SAMPLES.resolve("hills.jpg"), originals.resolve(i + ".jpg"));
    }
    Files.writeString(originals.resolve("bad.jpg"), "words");

    Process job = null;
    try (WatchService watcher = out.getFileSystem().newWatchService()) {
      out.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
      job =
          SparkSubmit.process(
                  folder,
                  "local-cluster[2,1,1024]",
                  "--files",
                  SparkSubmit.QOI,
                  SparkSubmit.JAR,
                  "originals",
                  "out",
                  "--to",
                  "qoi",
                  "--size",
                  "600")
              .start();
      while (out.toFile().list().length < PICTURES / 2) {
        WatchKey news = watcher.poll(200, TimeUnit.SECONDS);
        assertThat(news).as(this::log).isNotNull();
        news.pollEvents();
        news.reset();
      }
      job.descendants()
          .filter(process -> process.info().command().orElse("").endsWith("java"))
          .findFirst()
          .orElseThrow()
          .destroyForcibly();

      assertThat(job.inputReader(UTF_8).lines().toList())
          .as(this::log)
          .anyMatch(line -> line.startsWith("301 originals: 300 made, 0 already there, 1 failed"));
      assertThat(job.waitFor()).isZero();
    } finally {
      Stream.ofNullable(job)
          .flatMap(each -> Stream.concat(each.descendants(), Stream.of(each.toHandle())))
          .forEach(ProcessHandle::destroyForcibly);
    }

    assertThat(log()).contains("ExecutorLostFailure");
    assertThat(out.toFile().list()).hasSize(PICTURES + 1).contains("_failures");
    try (Pixmount pixmount = Pixmount.start()) {
      pixmount.install(SparkSubmit.QOI);
      assertThat(pixmount.registry().create(Source.of(out.resolve("0.jpg.qoi"))).height())
          .isEqualTo(400);
    }
    for (int i = 0; i < PICTURES; i++) {
      assertThat(Files.mismatch(out.resolve(i + ".jpg.qoi"), out.resolve("0.jpg.qoi")))
          .isEqualTo(-1);
    }
  }

  @Test
  void withIsolationAFileThatEndsItsProcessIsOneOfTheFailures() throws Exception {
    Path originals = Files.createDirectory(folder.resolve("originals"));
    Files.write(originals.resolve("deadly.boom"), CrashingCodec.file(Mishap.HALTS));
    Files.write(originals.resolve("sound.boom"), CrashingCodec.file(Mishap.NONE));
    Process job =
        SparkSubmit.process(
                folder,
                "local",
                "--files",
                CrashingCodec.bundleIn(folder),
                "--conf",
                "spark.pixmount.isolate=boom,webp",
                SparkSubmit.JAR,
                "originals",
                "out")
            .start();
    try {
      assertThat(job.inputReader(UTF_8).lines().toList())
          .as(this::log)
          .anyMatch(line -> line.startsWith("2 originals: 1 made, 0 already there, 1 failed"));
      assertThat(job.waitFor()).isZero();
    } finally {
      job.destroyForcibly();
    }
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("sound.boom.webp", "_failures");
  }

  @Test
  void aWrongCallIsExplainedBeforeSparkStarts() throws Exception {
    assertThat(
            SparkSubmit.process(folder, "local", SparkSubmit.JAR, "in", "out", "--gravity", "top")
                .start()
                .waitFor())
        .isEqualTo(2);
    assertThat(log()).contains("--gravity needs --cover", "Usage:");
  }

  @Test
  void theJarShowsAnApplicationOnlyOurOwnPackagesAndCarriesJarsUnchanged() throws IOException {
    try (var jar = new JarFile(SparkSubmit.JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.matches("dev/pixmount/(api|spark)/.*"));
      for (String name : List.of("pixmount-launcher.jar", "pixmount-webp.jar")) {
        String entry = "dev/pixmount/spark/bundles/" + name;
        assertThat(SparkSubmit.TARGET.resolve("classes/" + entry))
            .hasBinaryContent(jar.getInputStream(jar.getEntry(entry)).readAllBytes());
      }
    }
  }

  private String log() {
    return org.assertj.core.util.Files.contentOf(folder.resolve("log").toFile(), UTF_8);
  }
}
