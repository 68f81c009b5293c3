package dev.pixmount.http;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.render.WorkerPool;
import dev.pixmount.http.results.Reuse;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code /metrics} tells Prometheus. */
final class Metrics {
  private final PrometheusRegistry all = new PrometheusRegistry();
  private final Counter requests =
      Counter.builder()
          .name("pixmount_requests_total")
          .help("Requests answered.")
          .labelNames("route", "status")
          .withoutExemplars()
          .register(all);
  private final Histogram latency =
      Histogram.builder()
          .name("pixmount_request_duration_seconds")
          .help("The time from a request's headers until its reply is ready.")
          .labelNames("route")
          .classicOnly()
          .withoutExemplars()
          .register(all);
  private final Counter swaps =
      Counter.builder()
          .name("pixmount_swaps_total")
          .help("Providers that have arrived or left since the start.")
          .labelNames("change")
          .withoutExemplars()
          .register(all);

  Metrics(
      WorkerPool workers,
      SpoolSpace space,
      Reuse reuse,
      Supplier<Optional<ImageRegistry>> registry) {
    Runtime jvm = Runtime.getRuntime();
    gauge("queue_length", "Pictures that wait for a worker.", workers::queued);
    gauge("workers_busy", "Pictures that are being made.", workers::busy);
    gauge("workers_stuck", "Workers that have not come back from a time-out.", workers::stuck);
    counter(
        "worker_hangs", "Times that a worker has got stuck since the start.", workers::everStuck);
    counter(
        "shared_requests", "Requests that have joined an identical one.", reuse.shared()::joined);
    counter("cache_hits", "Results that were taken from the cache.", reuse.cache()::hits);
    gauge("cache_bytes", "Heap that the cache of results holds.", reuse.cache()::bytes);
    gauge(
        "memory_heap_used_bytes",
        "Heap in use, garbage included.",
        () -> jvm.totalMemory() - jvm.freeMemory());
    gauge("memory_heap_max_bytes", "The most heap that the JVM may use.", jvm::maxMemory);
    gauge(
        "memory_transit_bytes",
        "Heap that holds uploads, fetched originals and replies.",
        space.heap()::used);
    gauge("disk_transit_bytes", "Temporary files that hold the same.", space.disk()::used);
    countUse("provider", "format", () -> registry.get().stream().flatMap(Use::ofFormats));
    countUse("operation", "operation", () -> registry.get().stream().flatMap(Use::ofOperations));
    swaps.initLabelValues("arrived");
    swaps.initLabelValues("left");
  }

  void count(String route, int status, long nanos) {
    requests.labelValues(route, Integer.toString(status)).inc();
    latency.labelValues(route).observe(nanos / 1e9);
  }

  /** Counts a registry's changes until the result is closed. Those already there are no change. */
  Closeable watch(ImageRegistry registry) {
    var present = new AtomicInteger(registry.formats().size());
    return registry.listen(
        arrived -> swaps.labelValues("arrived").inc(present.getAndDecrement() > 0 ? 0 : 1),
        left -> swaps.labelValues("left").inc());
  }

  Reply reply() throws IOException {
    var text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, all.scrape());
    return Reply.of(200, PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
  }

  private void gauge(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name("pixmount_" + name)
        .help(help)
        .callback(report -> report.call((double) value.getAsLong()))
        .register(all);
  }

  private void counter(String name, String help, LongSupplier value) {
    CounterWithCallback.builder()
        .name("pixmount_" + name + "_total")
        .help(help)
        .callback(report -> report.call((double) value.getAsLong()))
        .register(all);
  }

  private void countUse(String kind, String label, Supplier<Stream<Use>> uses) {
    byProvider(
        kind + "_calls",
        "Pictures that a provider has taken since it arrived.",
        label,
        uses,
        Use::calls);
    byProvider(kind + "_failures", "Those of them on which it failed.", label, uses, Use::failures);
    byProvider(
        kind + "_seconds",
        "The time that it has spent on them.",
        label,
        uses,
        use -> use.time().toNanos() / 1e9);
  }

  /** Providers with the same labels, such as a bundle's reader and its writer, are added up. */
  private void byProvider(
      String name,
      String help,
      String label,
      Supplier<Stream<Use>> uses,
      ToDoubleFunction<Use> value) {
    CounterWithCallback.builder()
        .name("pixmount_" + name + "_total")
        .help(help)
        .labelNames(label, "provider", "version")
        .callback(
            report ->
                uses.get()
                    .collect(Collectors.groupingBy(Use::labels, Collectors.summingDouble(value)))
                    .forEach((labels, sum) -> report.call(sum, labels.toArray(String[]::new))))
        .register(all);
  }

  /** What the provider of a format or of an operation has done. */
  private record Use(List<String> labels, long calls, long failures, Duration time) {
    static Stream<Use> ofFormats(ImageRegistry registry) {
      return registry.formats().stream()
          .map(
              each ->
                  new Use(
                      List.of(each.name(), each.provider(), each.version()),
                      each.calls(),
                      each.failures(),
                      each.time()));
    }

    static Stream<Use> ofOperations(ImageRegistry registry) {
      return registry.operations().stream()
          .map(
              each ->
                  new Use(
                      List.of(each.name(), each.provider(), each.version()),
                      each.calls(),
                      each.failures(),
                      each.time()));
    }
  }
}
