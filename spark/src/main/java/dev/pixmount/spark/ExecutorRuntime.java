package dev.pixmount.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.common.flags.FilterSetup;
import dev.pixmount.common.flags.WrongCall;
import java.io.IOException;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A task's way to the one runtime of its JVM. It is made on the driver, which knows what was
 * shipped.
 *
 * @param bundles the names of the jars among the application's files
 */
record ExecutorRuntime(List<String> bundles) implements Serializable {
  private static final String SETTINGS = "spark.pixmount.";

  // Spark gives a function no place of its own that lasts as long as the executor does.
  private static final Set<Path> INSTALLED = new HashSet<>();
  private static @Nullable PrivateRuntime runtime;

  /** YARN hands out the files itself, so the context does not list them. */
  static ExecutorRuntime of(SparkSession spark) {
    Stream<String> onYarn =
        Stream.of(spark.sparkContext().getConf().get("spark.yarn.dist.files", "").split(",", -1));
    return new ExecutorRuntime(
        Stream.concat(
                CollectionConverters.asJava(spark.sparkContext().listFiles()).stream(), onYarn)
            .filter(file -> file.endsWith(".jar"))
            .map(
                file ->
                    URLDecoder.decode(file.replaceFirst(".*[/#]", "").replace("+", "%2B"), UTF_8))
            .distinct()
            .toList());
  }

  ImageRegistry registry() throws IOException {
    return registryWith(bundles.stream().map(name -> Path.of(SparkFiles.get(name))).toList());
  }

  /** Checks filters, and reads their pictures from the application's files. */
  FilterSetup filters() throws IOException {
    return FilterSetup.with(registry(), ExecutorRuntime::shippedFile);
  }

  /** Options may come from a column, so a name leads to no other file of the executor. */
  private static Path shippedFile(String name) {
    Path file = Path.of(SparkFiles.get(name));
    if (name.contains("/") || name.contains("\\") || !Files.isRegularFile(file)) {
      throw new WrongCall(
          "the picture '%s' is not among the application's files; pass it with --files, and give its name alone"
              .formatted(name));
    }
    return file;
  }

  private static synchronized ImageRegistry registryWith(List<Path> jars) throws IOException {
    if (runtime == null) {
      runtime = start(SparkEnv.get().conf());
    }
    Path[] fresh = jars.stream().filter(jar -> !INSTALLED.contains(jar)).toArray(Path[]::new);
    if (fresh.length > 0) {
      runtime.install(fresh);
      INSTALLED.addAll(jars);
    }
    return runtime.registry();
  }

  private static PrivateRuntime start(SparkConf conf) throws IOException {
    Map<String, String> settings = new HashMap<>();
    Stream.of(conf.getAllWithPrefix(SETTINGS))
        .forEach(setting -> settings.put(setting._1(), setting._2()));
    PrivateRuntime started = PrivateRuntime.start(settings);
    Runtime.getRuntime().addShutdownHook(new Thread(new FutureTask<>(() -> close(started))));
    return started;
  }

  private static boolean close(PrivateRuntime started) throws IOException {
    started.close();
    return true;
  }
}
