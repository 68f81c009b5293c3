package dev.pixmount.http;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.originals.Original;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.originals.Version;
import dev.pixmount.http.render.Accept;
import dev.pixmount.http.render.Inputs;
import dev.pixmount.http.render.Operations;
import dev.pixmount.http.render.Rendering;
import dev.pixmount.http.render.SizeLimit;
import dev.pixmount.http.render.WorkerPool;
import dev.pixmount.http.url.Signer;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Answers the URLs of pictures: it checks the signature, gets the originals, and queues the work.
 */
record PictureRoute(Signer signer, OriginalStore originals, WorkerPool workers) {
  CompletableFuture<Reply> answer(
      Exchange exchange, ImageRegistry registry, ServerSettings settings) throws IOException {
    boolean posted = exchange.method().equals("POST");
    String parts = signer.verify(exchange.path());
    ThumborUrl url =
        ThumborUrl.parse(
            posted && !parts.isEmpty() && !parts.endsWith("/") ? parts + "/" : parts,
            settings.ignoredFilters());
    boolean negotiates = !url.meta() && url.filters().format().isEmpty();
    Accept accept = Accept.of(negotiates ? exchange.header("Accept") : "", registry);
    var rendering =
        new Rendering(
            registry,
            url,
            new Operations(registry, url),
            accept,
            new SizeLimit(settings.outputPixels()));
    rendering.check();
    CompletableFuture<Reply> reply =
        posted
            ? posted(exchange, rendering, settings)
            : stored(exchange, parts, rendering, settings);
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
        .thenApply(
            body ->
                new Original(
                    body.source().named(exchange.header("Content-Type")),
                    new Version("", Version.Caching.NO_STORE)))
        .thenCompose(
            body ->
                withPictures(
                    CompletableFuture.completedFuture(body), exchange, rendering, settings))
        .thenCompose(inputs -> render(exchange, rendering, inputs, null));
  }

  private CompletableFuture<Reply> stored(
      Exchange exchange, String parts, Rendering rendering, ServerSettings settings) {
    ThumborUrl url = rendering.url();
    if (url.path().isEmpty()) {
      throw new Problem(400, "the URL has no PATH; name an original, or post the picture");
    }
    String cached = exchange.header("If-None-Match");
    if (cached.isEmpty()) {
      workers.requireRoom();
    }
    long maxAge =
        url.filters().maxAge().isPresent() ? url.filters().maxAge().getAsInt() : settings.maxAge();
    return withPictures(original(exchange, url, settings), exchange, rendering, settings)
        .thenCompose(
            inputs -> {
              String request =
                  inputs.versions() + parts + url.filters().skipped() + rendering.accept();
              return Optional.of(cached)
                  .filter(header -> !header.isEmpty())
                  .flatMap(header -> rendering.tagger(request).match(header))
                  .map(tag -> Reply.notModified().with("ETag", tag))
                  .or(() -> Optional.of(Reply.notModified()).filter(any -> cached.equals("*")))
                  .map(CompletableFuture::completedFuture)
                  .orElseGet(() -> render(exchange, rendering, inputs, request));
            })
        .thenApply(reply -> reply.with("Cache-Control", "public, max-age=" + maxAge));
  }

  /** Gets the pictures that the filters name, all at once and before a worker is asked for. */
  private CompletableFuture<Inputs> withPictures(
      CompletableFuture<Original> original,
      Exchange exchange,
      Rendering rendering,
      ServerSettings settings) {
    CompletableFuture<Inputs> inputs = original.thenApply(Inputs::of);
    for (String path : rendering.operations().pictures()) {
      inputs =
          inputs.thenCombine(
              open(path, exchange, settings), (earlier, picture) -> earlier.with(path, picture));
    }
    return inputs;
  }

  private CompletableFuture<Original> open(
      String path, Exchange exchange, ServerSettings settings) {
    return CompletableFuture.completedFuture(path)
        .thenCompose(wanted -> originals.open(wanted, exchange.scope(), settings.inputBytes()));
  }

  private CompletableFuture<Original> original(
      Exchange exchange, ThumborUrl url, ServerSettings settings) {
    return open(url.path(), exchange, settings)
        .exceptionallyCompose(
            failure ->
                CompletableFuture.failedFuture(
                    failure.getCause() instanceof Problem problem && problem.status() == 404
                        ? url.misplacedPart().orElse(problem)
                        : failure));
  }

  private CompletableFuture<Reply> render(
      Exchange exchange, Rendering rendering, Inputs inputs, @Nullable String request) {
    WorkerPool.Job<Reply> job =
        workers.submit(
            exchange.path(),
            () -> rendering.run(inputs, () -> exchange.scope().spool(Long.MAX_VALUE), request));
    // With one time for both, a full queue would leave each job too little to finish in.
    return exchange
        .scope()
        .inTime(job.started(), 503, "waiting for a worker")
        .thenCompose(started -> exchange.scope().inTime(job.result(), 503, "making the picture"));
  }
}
