package dev.pixmount.http;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Preconditions;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.render.Accept;
import dev.pixmount.http.render.Operations;
import dev.pixmount.http.render.Rendering;
import dev.pixmount.http.render.SizeLimit;
import dev.pixmount.http.render.WorkerPool;
import dev.pixmount.http.results.Reuse;
import dev.pixmount.http.url.Signer;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/**
 * Answers the URLs of pictures: it checks the signature, gets the originals, and queues the work.
 */
record PictureRoute(Signer signer, OriginalStore originals, WorkerPool workers, Reuse reuse) {
  CompletableFuture<Reply> answer(
      Exchange exchange, ImageRegistry registry, ServerSettings settings) throws IOException {
    boolean posted = exchange.method().equals("POST");
    String parts = signer.verify(exchange.path());
    ThumborUrl url =
        ThumborUrl.parse(
            posted && !parts.isEmpty() && !parts.endsWith("/") ? parts + "/" : parts,
            settings.ignoredFilters());
    boolean negotiates = !url.meta() && url.filters().format().isEmpty();
    Accept accept =
        Accept.of(negotiates ? exchange.header("Accept") : "", settings.autoAvif(), registry);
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
    return negotiates ? reply.thenApply(made -> made.varying("Accept")) : reply;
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
    Preconditions.of(exchange).checkPost();
    workers.requireRoom();
    Scope scope = exchange.scope();
    OriginalSet named = OriginalSet.of(originals, rendering);
    return exchange
        .body(settings.inputBytes())
        .thenCompose(
            body -> {
              exchange.watchClient();
              Source picture = body.source().named(exchange.header("Content-Type"));
              return named
                  .open(scope, settings.inputBytes())
                  .thenApply(opened -> named.inputs(picture, opened));
            })
        .thenCompose(
            inputs ->
                workers.run(
                    exchange.path(),
                    scope,
                    () -> rendering.run(inputs, () -> scope.spool(Long.MAX_VALUE), null)));
  }

  private CompletableFuture<Reply> stored(
      Exchange exchange, String parts, Rendering rendering, ServerSettings settings) {
    if (rendering.url().path().isEmpty()) {
      throw new Problem(400, "the URL has no PATH; name an original, or post the picture");
    }
    var request =
        new StoredPicture.Request(exchange.path(), parts, Preconditions.of(exchange).held());
    var work = new StoredPicture(this, rendering, settings, request);
    exchange.watchClient();
    return reuse.shared().join(work.key(), exchange.scope(), work);
  }
}
