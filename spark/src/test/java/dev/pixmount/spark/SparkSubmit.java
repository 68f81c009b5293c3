package dev.pixmount.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs applications as {@code spark-submit} does, from the Spark that the build has laid out. */
final class SparkSubmit {
  static final Path TARGET = Path.of(System.getProperty("spark.target", "target")).toAbsolutePath();
  static final Path JAR = TARGET.resolve("pixmount-spark.jar");
  static final Path QOI = TARGET.resolve("for-tests/pixmount-example-qoi.jar");
  static final String RIVALS = TARGET.resolve("rivals") + "/*";
  static final Path SAMPLES = TARGET.resolve("../../samples").normalize();

  private SparkSubmit() {}

  /**
   * Everything listens on the loopback address only, and keeps its files in the folder. Old
   * versions of the libraries that we carry come first on each class path.
   */
  static ProcessBuilder process(Path folder, String master, Object... arguments)
      throws IOException {
    Path home = folder.resolve("spark");
    if (!Files.exists(home)) {
      Files.createSymbolicLink(
          Files.createDirectory(home).resolve("jars"), TARGET.resolve("spark-jars"));
      Files.createFile(home.resolve("RELEASE"));
    }
    List<String> command =
        new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-Xmx2g"));
    command.addAll(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-cp",
            RIVALS + File.pathSeparator + home.resolve("jars") + "/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            master));
    command.addAll(List.of("--conf", "spark.ui.enabled=false", "--conf", "spark.log.level=WARN"));
    command.addAll(List.of("--conf", "spark.executor.extraClassPath=" + RIVALS));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    var process = new ProcessBuilder(command).directory(folder.toFile());
    process
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "JAVA_HOME",
                System.getProperty("java.home")));
    return process.redirectError(folder.resolve("log").toFile());
  }
}
