package dev.pixmount.benchmarks;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageFormat;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Layout;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.api.WriteOptions;
import dev.pixmount.testkit.MemoryInput;
import dev.pixmount.testkit.Pictures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/** Eight threads that read and write every format without a pause, and check every pixel. */
final class LoadGenerator implements AutoCloseable {
  private static final int THREADS = 8;

  private final ImageRegistry registry;
  private final Optional<ServiceTracker<Creator, Creator>> plain;
  private final List<Sample> samples = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Semaphore turns = new Semaphore(THREADS, true);
  private final Semaphore done = new Semaphore(0);
  private final LongAdder calls = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private final LongAdder wrong = new LongAdder();
  private final AtomicReference<String> firstFailure = new AtomicReference<>("");

  /** Odd while an update is running. */
  private final AtomicLong phase = new AtomicLong();

  private volatile Latencies latencies = new Latencies();
  private volatile boolean closed;

  /** Given a context, they go past the registry to the services of a plain tracker. */
  LoadGenerator(ImageRegistry registry, Optional<BundleContext> forPlainTracker)
      throws IOException {
    this.registry = registry;
    plain = forPlainTracker.map(context -> new ServiceTracker<>(context, Creator.class, null));
    plain.ifPresent(ServiceTracker::open);
    List<Image> pictures =
        IntStream.range(0, 3)
            .mapToObj(i -> Pictures.waves(96, 64, Layout.INDEXED, i).convert(Layout.RGB))
            .toList();
    for (String format : List.of("jpeg", "png", "gif", "webp", "avif")) {
      if (registry.encoderFor(format).isPresent()) {
        byte[] file = write(Frames.of(pictures, 0), format);
        samples.add(new Sample(format, Source.of(file), read(Source.of(file))));
      }
    }
    for (int i = 0; i < THREADS; i++) {
      var random = new Random(i);
      add(() -> isRight(samples.get(random.nextInt(samples.size())), random.nextInt(4) == 0));
    }
  }

  /** Starts a thread that repeats a call. At most eight calls run at once. */
  void add(Call call) {
    threads.execute(() -> loop(call));
  }

  private void loop(Call call) {
    while (!closed) {
      turns.acquireUninterruptibly();
      long phaseBefore = phase.get();
      long start = System.nanoTime();
      try {
        if (!call.isRight()) {
          wrong.increment();
        }
      } catch (IOException | RuntimeException | LinkageError e) {
        failed.increment();
        firstFailure.compareAndSet("", e.toString());
      }
      latencies.add(System.nanoTime() - start, phaseBefore % 2 == 1 || phase.get() != phaseBefore);
      calls.increment();
      turns.release();
      done.release();
    }
  }

  private boolean isRight(Sample sample, boolean alsoWrite) throws IOException {
    if (plain.isPresent()) {
      return sample.matches(readPlainly(plain.get(), sample), 0);
    }
    if (!alsoWrite) {
      return sample.matches(read(sample.source()), 0);
    }
    byte[] copy;
    try (Frames frames = registry.frames(sample.source(), ReadOptions.defaults())) {
      copy = write(frames, sample.format());
    }
    return sample.matches(read(Source.of(copy)), sample.format().matches("png|gif") ? 0 : 5);
  }

  private static List<Image> readPlainly(ServiceTracker<Creator, Creator> tracker, Sample sample)
      throws IOException {
    for (Map.Entry<ServiceReference<Creator>, Creator> service : tracker.getTracked().entrySet()) {
      if (sample.format().equals(service.getKey().getProperty(ImageFormat.PREFIX_ + "name"))) {
        return Pictures.all(
            service.getValue().frames(new MemoryInput(sample.source().bytes().orElseThrow())));
      }
    }
    throw new IOException("the tracker has no service for " + sample.format());
  }

  private List<Image> read(Source source) throws IOException {
    return Pictures.all(registry.frames(source, ReadOptions.defaults()));
  }

  private byte[] write(Frames frames, String format) throws IOException {
    var out = new ByteArrayOutputStream();
    registry.write(frames, format, out, WriteOptions.defaults());
    return out.toByteArray();
  }

  void duringUpdate(Update update) throws BundleException {
    phase.incrementAndGet();
    update.run();
    phase.incrementAndGet();
  }

  void awaitCalls(int count) throws InterruptedException {
    done.drainPermits();
    done.acquire(count);
  }

  void pause() throws InterruptedException {
    turns.acquire(THREADS);
  }

  void resume() {
    turns.release(THREADS);
  }

  long calls() {
    return calls.sum();
  }

  long failed() {
    return failed.sum();
  }

  long wrong() {
    return wrong.sum();
  }

  String firstFailure() {
    return String.valueOf(firstFailure.get());
  }

  /** Those since the last time that this was called. */
  Latencies takeLatencies() {
    Latencies taken = latencies;
    latencies = new Latencies();
    return taken;
  }

  @Override
  public void close() {
    closed = true;
    turns.acquireUninterruptibly(THREADS);
    resume();
    threads.shutdown();
  }

  interface Call {
    boolean isRight() throws IOException;
  }

  interface Update {
    void run() throws BundleException;
  }

  private record Sample(String format, Source source, List<Image> frames) {
    boolean matches(List<Image> read, double tolerance) {
      return read.size() == frames.size()
          && IntStream.range(0, read.size())
              .allMatch(i -> Pictures.distance(frames.get(i), read.get(i)) <= tolerance);
    }
  }

  /** How long calls took, in nanoseconds. */
  static final class Latencies {
    private final List<Long> all = new ArrayList<>();
    private final List<Long> overlapping = new ArrayList<>();

    synchronized void add(long nanos, boolean overlappedAnUpdate) {
      all.add(nanos);
      if (overlappedAnUpdate) {
        overlapping.add(nanos);
      }
    }

    synchronized long all(double quantile) {
      return quantile(all, quantile);
    }

    synchronized long overlapping(double quantile) {
      return quantile(overlapping, quantile);
    }

    private static long quantile(List<Long> nanos, double quantile) {
      return nanos.stream().sorted().skip((long) (quantile * nanos.size())).findFirst().orElse(0L);
    }
  }
}
