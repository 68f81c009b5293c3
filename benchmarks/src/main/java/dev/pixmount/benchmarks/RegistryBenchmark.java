package dev.pixmount.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Encoder;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.launcher.Pixmount;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Calls to a format that does nothing, so that all the time is the registry's. */
@State(Scope.Benchmark)
public class RegistryBenchmark {
  private static final Image PIXEL = Image.of(1, 1, Layout.RGB, new byte[3]);
  private static final Source NAMED = Source.of(new byte[] {0}).named("idle0");

  @Param("3")
  int formats;

  private final OutputStream nowhere = OutputStream.nullOutputStream();
  private @Nullable Pixmount runtime;
  private @Nullable ImageRegistry registry;

  static void print() throws Exception {
    System.out.printf("%nREGISTRY, a whole call by key to a format that does nothing%n");
    for (String method : List.of("create", "write")) {
      print(method, "3");
      print(method, "1000");
    }
    print("control", "3");
  }

  /** The best iteration counts, since a core that is borrowed for a moment looks like a lock. */
  private static void print(String method, String formats) throws Exception {
    double one = Jmh.nanos(RegistryBenchmark.class, method, 1, Map.of("formats", formats)).getMin();
    double two = Jmh.nanos(RegistryBenchmark.class, method, 2, Map.of("formats", formats)).getMin();
    System.out.printf(
        "  %-7s %4s formats %6.0f ns   two threads give %.2fx%n",
        method, formats, one, 2 * one / two);
  }

  @Setup
  public void start() throws IOException {
    runtime = Pixmount.start();
    registry = runtime.registry();
    BundleContext context = FrameworkUtil.getBundle(registry.getClass()).getBundleContext();
    String[] types = {Creator.class.getName(), Encoder.class.getName()};
    for (int i = 0; i < formats; i++) {
      context.registerService(
          types,
          new Idle(),
          FrameworkUtil.asDictionary(Map.of(ImageFormat.PREFIX_ + "name", "idle" + i)));
    }
  }

  @Benchmark
  public Image create() throws IOException {
    return requireNonNull(registry).create(NAMED);
  }

  @Benchmark
  public List<String> write() throws IOException {
    return requireNonNull(registry).write(PIXEL, "idle0", nowhere, WriteOptions.defaults());
  }

  /** Allocates about as much as a call and shares nothing: how well this machine scales at all. */
  @Benchmark
  public List<long[]> control() {
    return Stream.generate(() -> new long[6]).limit(16).toList();
  }

  @TearDown
  public void stop() throws IOException {
    requireNonNull(runtime).close();
  }

  private static final class Idle implements Creator, Encoder {
    @Override
    public ImageInfo probe(Input input) {
      return ImageInfo.of(1, 1);
    }

    @Override
    public Image create(Input input) {
      return PIXEL;
    }

    @Override
    public List<String> encode(Frames frames, OutputStream out, WriteOptions options) {
      return List.of();
    }
  }
}
