package dev.pixmount.http;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.originals.Original;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.render.Accept;
import dev.pixmount.http.render.EntityTagger;
import dev.pixmount.http.render.Rendering;
import dev.pixmount.http.render.WorkerPool;
import dev.pixmount.http.url.Signer;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Answers the URLs of pictures: it checks the signature, gets the original, and queues the work.
 */
record PictureRoute(Signer signer, OriginalStore originals, WorkerPool workers) {
  CompletableFuture<Reply> answer(
      Exchange exchange, ImageRegistry registry, ServerSettings settings) throws IOException {
    boolean posted = exchange.method().equals("POST");
    String parts = signer.verify(exchange.path());
    ThumborUrl url =
        ThumborUrl.parse(posted && !parts.isEmpty() && !parts.endsWith("/") ? parts + "/" : parts);
    boolean negotiates = !url.meta() && url.filters().format().isEmpty();
    Accept accept = Accept.of(negotiates ? exchange.header("Accept") : "", registry);
    var rendering = new Rendering(registry, url, accept, settings.outputPixels());
    rendering.check();
    CompletableFuture<Reply> reply =
        posted ? posted(exchange, rendering, settings) : stored(exchange, rendering, settings);
    return negotiates ? reply.thenApply(made -> made.with("Vary", "Accept")) : reply;
  }

  private CompletableFuture<Reply> posted(
      Exchange exchange, Rendering rendering, ServerSettings settings) throws IOException {
    String path = rendering.url().path();
    if (!path.isEmpty()) {
      throw new Problem(
          400,
          "the URL part '"
              + path
              + "' is not supported; a POST takes the picture from its body, and has no PATH");
    }
    workers.requireRoom();
    return exchange
        .body(settings.inputBytes())
        .thenCompose(
            body ->
                render(
                    exchange,
                    rendering,
                    body.source().named(exchange.header("Content-Type")),
                    null));
  }

  private CompletableFuture<Reply> stored(
      Exchange exchange, Rendering rendering, ServerSettings settings) {
    ThumborUrl url = rendering.url();
    if (url.path().isEmpty()) {
      throw new Problem(400, "the URL has no PATH; name an original, or post the picture");
    }
    String cached = exchange.header("If-None-Match");
    if (cached.isEmpty()) {
      workers.requireRoom();
    }
    return open(exchange, url, settings)
        .thenCompose(
            original -> {
              var tags = new EntityTagger(original.version() + url + rendering.accept());
              return tags.match(rendering.registry().formats(), cached)
                  .map(tag -> Reply.notModified().with("ETag", tag))
                  .or(() -> Optional.of(Reply.notModified()).filter(any -> cached.equals("*")))
                  .map(CompletableFuture::completedFuture)
                  .orElseGet(() -> render(exchange, rendering, original.source(), tags));
            })
        .thenApply(reply -> reply.with("Cache-Control", "public, max-age=" + settings.maxAge()));
  }

  private CompletableFuture<Original> open(
      Exchange exchange, ThumborUrl url, ServerSettings settings) {
    return CompletableFuture.completedFuture(url.path())
        .thenCompose(path -> originals.open(path, exchange, settings.inputBytes()))
        .exceptionallyCompose(
            failure ->
                CompletableFuture.failedFuture(
                    failure.getCause() instanceof Problem problem && problem.status() == 404
                        ? url.misplacedPart().orElse(problem)
                        : failure));
  }

  private CompletableFuture<Reply> render(
      Exchange exchange, Rendering rendering, Source source, @Nullable EntityTagger tags) {
    WorkerPool.Job<Reply> job =
        workers.submit(() -> rendering.run(source, exchange.spool(Long.MAX_VALUE), tags));
    // With one time for both, a full queue would leave each job too little to finish in.
    return exchange
        .inTime(job.started(), 503, "waiting for a worker")
        .thenCompose(started -> exchange.inTime(job.result(), 503, "making the picture"));
  }
}
