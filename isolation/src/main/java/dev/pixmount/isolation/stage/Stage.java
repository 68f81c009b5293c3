package dev.pixmount.isolation.stage;

import static java.util.Objects.requireNonNull;

import dev.pixmount.isolation.wire.Plan;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/**
 * A folder with the jars for the children of one bundle, and the way to start one. The jars are
 * copied entry by entry from the running bundles, so they are what the parent runs, in any
 * framework, whatever has become of the files that they were installed from.
 */
public final class Stage {
  /** The jars in the registry's folder {@code child}, of which the last two export packages. */
  private static final List<String> CARRIED =
      List.of(
          "pixmount-isolation.jar",
          "org.apache.felix.framework.jar",
          "pixmount-api.jar",
          "org.osgi.service.log.jar");

  /** What a child's JVM and Felix take on the heap, and outside it. */
  private static final long OWN_HEAP = 64 << 20;

  private static final long OWN_NATIVE = 256 << 20;

  /** A decoder starts threads by the number of cores, and their stacks count. */
  private static final long STACKS_PER_CORE = 32 << 20;

  private static final List<String> FLAGS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseSerialGC",
          "-Xms32m",
          "-Xmn8m",
          "-XX:-ShrinkHeapInSteps",
          "-XX:-UsePerfData",
          "-XX:+DisableAttachMechanism",
          "-XX:-CreateCoredumpOnCrash",
          // As in the start script, these keep the optimising compiler off start-up code.
          "-XX:Tier4InvocationThreshold=50000",
          "-XX:Tier4MinInvocationThreshold=5000",
          "-XX:Tier4CompileThreshold=150000",
          "-XX:Tier4BackEdgeThreshold=200000",
          "-XX:Tier3BackEdgeThreshold=4000",
          "--enable-native-access=ALL-UNNAMED",
          "-Dsun.misc.unsafe.memory.access=allow",
          "-Djava.awt.headless=true");

  private final Path folder;
  private final List<String> classPath = new ArrayList<>();
  private final long heap = Runtime.getRuntime().maxMemory() + OWN_HEAP;
  private final Plan plan;

  /**
   * Fills the folder.
   *
   * @param roots the bundle with the codecs, and its extender if it has one
   * @param nativeCeiling the most that one call may use outside the heap
   */
  public Stage(BundleContext context, List<Bundle> roots, Path folder, long nativeCeiling)
      throws IOException {
    this.folder = Files.createDirectories(folder);
    for (String name : CARRIED) {
      try (InputStream in =
          requireNonNull(Stage.class.getResourceAsStream("/child/" + name), name)) {
        Files.write(folder.resolve(name), in.readAllBytes());
        classPath.add(folder.resolve(name).toString());
      }
    }
    var needed = new NeededBundles(context, roots);
    // The child needs JNA before it has a framework. The codecs then share that copy.
    Optional<Bundle> jna =
        Stream.concat(needed.installed().stream(), Stream.of(context.getBundles()))
            .filter(bundle -> "com.sun.jna".equals(bundle.getSymbolicName()))
            .findFirst();
    if (jna.isPresent()) {
      classPath.add(copy(jna.get()));
    }
    List<String> jars = new ArrayList<>();
    for (Bundle bundle : needed.installed()) {
      if (!jna.equals(Optional.of(bundle))) {
        jars.add(copy(bundle));
      }
    }
    plan =
        new Plan(
            jars,
            needed.started().stream().map(b -> jar(b).toString()).filter(jars::contains).toList(),
            exports(classPath.subList(2, classPath.size())),
            Inheritance.properties(context),
            Configurations.of(context, needed.started()),
            heap
                + nativeCeiling
                + OWN_NATIVE
                + STACKS_PER_CORE * Runtime.getRuntime().availableProcessors());
  }

  public Plan plan() {
    return plan;
  }

  /** A child that keeps all its files in a folder of its own, and connects to a socket. */
  public ProcessBuilder process(Path scratch, Path socket) throws IOException {
    // A class path cannot hold its own separator. The JVM resolves the link before it connects.
    Path jars =
        folder.toString().contains(File.pathSeparator)
            ? Files.createSymbolicLink(socket.resolveSibling("jars"), folder)
            : folder;
    String path =
        classPath.stream()
            .map(jar -> jars.resolve(folder.relativize(Path.of(jar))).toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(FLAGS);
    command.add("-Xmx" + (heap >> 20) + "m");
    command.add("-XX:ErrorFile=" + scratch.resolve("crash.log"));
    command.add("-Djava.io.tmpdir=" + scratch);
    Inheritance.options().forEach(command::add);
    command.addAll(List.of("-cp", path));
    command.addAll(List.of("dev.pixmount.isolation.child.ChildMain", socket.toString()));
    var process = new ProcessBuilder(command).redirectErrorStream(true);
    process.environment().clear();
    process.environment().putAll(Inheritance.environment());
    return process;
  }

  private Path jar(Bundle bundle) {
    return folder.resolve(bundle.getBundleId() + ".jar");
  }

  private String copy(Bundle bundle) throws IOException {
    if (bundle.getBundleId() == 0 || bundle.getEntry(JarFile.MANIFEST_NAME) == null) {
      throw new IOException(bundle.getSymbolicName() + " has no jar to run");
    }
    try (var out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar(bundle))))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      copyEntries(bundle, "/", out);
    }
    return jar(bundle).toString();
  }

  private static void copyEntries(Bundle bundle, String path, ZipOutputStream out)
      throws IOException {
    Enumeration<String> entries = bundle.getEntryPaths(path);
    for (String entry : entries == null ? List.<String>of() : Collections.list(entries)) {
      out.putNextEntry(new ZipEntry(entry));
      if (entry.endsWith("/")) {
        copyEntries(bundle, entry, out);
      } else {
        try (InputStream in = bundle.getEntry(entry).openStream()) {
          in.transferTo(out);
        }
      }
    }
  }

  private static String exports(List<String> jars) throws IOException {
    List<String> exports = new ArrayList<>();
    for (String file : jars) {
      try (var jar = new JarFile(file, false)) {
        exports.add(jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE));
      }
    }
    return String.join(",", exports);
  }
}
