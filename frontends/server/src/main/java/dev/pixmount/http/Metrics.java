package dev.pixmount.http;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.render.WorkerPool;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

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

  Metrics(WorkerPool workers, SpoolSpace space, Supplier<List<Format>> formats) {
    Runtime jvm = Runtime.getRuntime();
    gauge("queue_length", "Pictures that wait for a worker.", workers::queued);
    gauge("workers_busy", "Pictures that are being made.", workers::busy);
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
    byProvider(
        "calls", "Pictures that a provider has taken since it arrived.", formats, Format::calls);
    byProvider("failures", "Those of them on which it failed.", formats, Format::failures);
    byProvider(
        "seconds",
        "The time that it has spent on them.",
        formats,
        format -> format.time().toNanos() / 1e9);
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

  /** Providers with the same labels, such as a bundle's reader and its writer, are added up. */
  private void byProvider(
      String name, String help, Supplier<List<Format>> formats, ToDoubleFunction<Format> value) {
    CounterWithCallback.builder()
        .name("pixmount_provider_" + name + "_total")
        .help(help)
        .labelNames("format", "provider", "version")
        .callback(
            report ->
                formats.get().stream()
                    .collect(
                        Collectors.groupingBy(
                            each -> List.of(each.name(), each.provider(), each.version()),
                            Collectors.summingDouble(value)))
                    .forEach((labels, sum) -> report.call(sum, labels.toArray(String[]::new))))
        .register(all);
  }
}
