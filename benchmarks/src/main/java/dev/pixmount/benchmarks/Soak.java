package dev.pixmount.benchmarks;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.benchmarks.isolation.DyingFormat;
import dev.pixmount.launcher.Pixmount;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** Updates the format bundles again and again while callers use them, and counts what is lost. */
final class Soak {
  private final Path distribution;
  private final Optional<DyingFormat> dying;
  private final LoadGenerator callers;
  private final List<Bundle> bundles;
  private final List<WeakReference<ClassLoader>> retired = new ArrayList<>();

  private Soak(
      Path distribution,
      ImageRegistry registry,
      BundleContext context,
      LoadGenerator callers,
      Optional<DyingFormat> dying) {
    this.distribution = distribution;
    this.dying = dying;
    this.callers = callers;
    Set<String> providers =
        registry.formats().stream().map(Format::provider).collect(Collectors.toSet());
    bundles =
        Stream.of(context.getBundles())
            .filter(bundle -> providers.contains(bundle.getSymbolicName()))
            .toList();
  }

  /** Without libjpeg-turbo unless the settings name it, so that each format has one provider. */
  static Result run(Path distribution, int updates, Variant variant, Map<String, String> settings)
      throws Exception {
    Map<String, String> all = new HashMap<>(Map.of("turbo.library", "none"));
    all.putAll(settings);
    if (variant == Variant.DYING_BUNDLE) {
      all.merge("isolate", DyingFormat.NAME, (others, name) -> others + "," + name);
    }
    try (Pixmount runtime = start(distribution, all)) {
      ImageRegistry registry = runtime.registry();
      BundleContext context = FrameworkUtil.getBundle(registry.getClass()).getBundleContext();
      Optional<DyingFormat> dying =
          variant == Variant.DYING_BUNDLE
              ? Optional.of(new DyingFormat(runtime))
              : Optional.empty();
      try (var callers =
          new LoadGenerator(
              registry, Optional.of(context).filter(any -> variant == Variant.PLAIN_TRACKER))) {
        // Two, so that one child has a call while another dies.
        dying.ifPresent(format -> List.of(1, 2).forEach(thread -> callers.add(format::call)));
        return new Soak(distribution, registry, context, callers, dying).run(updates);
      }
    }
  }

  /** A runtime with the native formats too. */
  static Pixmount start(Path distribution, Map<String, String> settings) throws IOException {
    Pixmount runtime = Pixmount.start(settings);
    runtime.install(
        distribution.resolve("bundles/pixmount-webp.jar"),
        distribution.resolve("bundles/pixmount-heif.jar"));
    return runtime;
  }

  private Result run(int updates) throws Exception {
    callers.awaitCalls(100);
    int warmUp = updates / 5;
    update(0, warmUp);
    Footprint early = footprint();
    callers.takeLatencies();
    update(warmUp, updates);
    LoadGenerator.Latencies updating = callers.takeLatencies();
    callers.awaitCalls(5 * updates);
    long calm = callers.takeLatencies().all(0.99);
    Footprint late = footprint();
    return new Result(
        callers.calls(),
        callers.failed(),
        callers.wrong(),
        callers.firstFailure(),
        dying.map(DyingFormat::deaths).orElse(0L),
        alive(),
        unpackedLibraries(),
        early,
        late,
        calm,
        updating);
  }

  private void update(int from, int to) throws Exception {
    for (int i = from; i < to; i++) {
      Bundle bundle = bundles.get(i % bundles.size());
      retired.add(new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()));
      String name = bundle.getSymbolicName().replace("dev.pixmount.", "pixmount-");
      try (InputStream jar =
          name.equals(DyingFormat.NAME)
              ? new ByteArrayInputStream(DyingFormat.jar())
              : Files.newInputStream(distribution.resolve("bundles/" + name + ".jar"))) {
        callers.duringUpdate(() -> bundle.update(jar));
      }
      callers.awaitCalls(24);
      if (name.equals(DyingFormat.NAME)) {
        dying.orElseThrow().awaitDeath(); // or it is updated again before a child has started
      }
    }
  }

  /** Callers are held meanwhile: a call in progress may rightly be using what is to be counted. */
  private Footprint footprint() throws InterruptedException {
    callers.pause();
    try {
      for (int tries = 0; tries < 50 && (tries < 2 || alive() > 0); tries++) {
        System.gc();
      }
      long metaspace =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .filter(pool -> pool.getName().equals("Metaspace"))
              .mapToLong(pool -> pool.getUsage().getUsed())
              .sum();
      return new Footprint(
          metaspace,
          ManagementFactory.getThreadMXBean().getThreadCount(),
          ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
              ? unix.getOpenFileDescriptorCount()
              : 0);
    } finally {
      callers.resume();
    }
  }

  private long alive() {
    return retired.stream().filter(loader -> loader.get() != null).count();
  }

  /** The copies of a carried library that the process has mapped, where the system tells. */
  private static long unpackedLibraries() throws IOException {
    Path maps = Path.of("/proc/self/maps");
    return !Files.exists(maps)
        ? 0
        : Files.readAllLines(maps).stream()
            .filter(line -> line.matches(".*/pixmount-\\d+\\.library.*"))
            .map(line -> line.substring(line.indexOf('/')))
            .distinct()
            .count();
  }

  enum Variant {
    REGISTRY,
    PLAIN_TRACKER,
    /** With one more format, whose child process dies on one call in fifty. */
    DYING_BUNDLE
  }

  record Footprint(long metaspaceBytes, int threads, long openFiles) {}

  record Result(
      long calls,
      long failed,
      long wrong,
      String firstFailure,
      long deaths,
      long loadersAlive,
      long librariesLoaded,
      Footprint early,
      Footprint late,
      long calmNanos,
      LoadGenerator.Latencies latencies) {}
}
