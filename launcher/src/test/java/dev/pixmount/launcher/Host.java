package dev.pixmount.launcher;

import dev.pixmount.common.files.FileTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a class of the tests as a program of its own, with the launcher's jars. */
final class Host {
  private Host() {}

  /** What an embedding program gets from Maven. */
  static List<Path> jars() throws IOException {
    List<Path> jars = new ArrayList<>(FileTree.jars(Cli.DISTRIBUTION.resolve("lib")));
    jars.add(Cli.DISTRIBUTION.resolve("bundles/pixmount-api.jar"));
    return jars;
  }

  /**
   * Fills a {@code WEB-INF} or {@code BOOT-INF} folder with a class, the launcher and more jars.
   */
  static void pack(Path folder, Class<?> program, List<Path> more) throws IOException {
    Path lib = Files.createDirectories(folder.resolve("lib"));
    for (Path jar : Stream.concat(jars().stream(), more.stream()).toList()) {
      Files.copy(jar, lib.resolve(jar.getFileName().toString()));
    }
    String file = program.getName().replace('.', '/') + ".class";
    Path copy = folder.resolve("classes").resolve(file);
    Files.createDirectories(copy.getParent());
    Files.copy(Cli.TARGET.resolve("test-classes").resolve(file), copy);
  }

  /**
   * The options of every JVM that a test starts. Few live long enough to repay C2's work, or C1's
   * on methods that run a few hundred times.
   */
  static List<String> options() {
    return Stream.concat(
            Stream.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:Tier3InvocationThreshold=1000",
                "-XX:Tier3MinInvocationThreshold=500"),
            FirstRun.WITHOUT_UNUSABLE_LIBRARIES.stream())
        .toList();
  }

  static String path(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  static Cli.Result run(List<Path> first, List<String> flags, Class<?> program, Object... arguments)
      throws Exception {
    List<Path> classPath = new ArrayList<>(first);
    classPath.addAll(jars());
    classPath.add(Cli.TARGET.resolve("test-classes"));
    List<Object> command = new ArrayList<>(flags);
    command.addAll(List.of("-cp", path(classPath), program.getName()));
    command.addAll(List.of(arguments));
    return java(command.toArray());
  }

  static Cli.Result java(Object... arguments) throws Exception {
    Stream<Object> always =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow");
    return Cli.finish(
        new ProcessBuilder(
            Stream.of(always, options().stream(), Stream.of(arguments))
                .flatMap(words -> words.map(String::valueOf))
                .toList()),
        "");
  }
}
