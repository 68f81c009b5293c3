package dev.pixmount.http;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.originals.Original;
import dev.pixmount.http.url.PercentEncoding;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * Gives the page an original as it is stored. That has metadata which no result has, so a server
 * with a key gives nothing, and one that strangers may reach gives only the length.
 */
record OriginalRoute(PictureRoute pictures, boolean anyHost) {
  static final String PREFIX = "/original/";

  CompletableFuture<Reply> answer(
      Exchange exchange, ImageRegistry registry, ServerSettings settings) {
    if (pictures.signer().hasKey()) {
      throw new Problem(403, "this server answers only signed URLs, and hands out no original");
    } else if ((anyHost || isProxied(exchange)) && !exchange.method().equals("HEAD")) {
      throw new Problem(
          403, "a server that is open to anyone, or behind a proxy, hands out no original");
    }
    String path = PercentEncoding.decodeIfValid(exchange.path().substring(PREFIX.length()));
    Scope scope = exchange.scope();
    pictures.workers().requireRoom();
    exchange.watchClient();
    return pictures
        .originals()
        .open(path, scope, settings.inputBytes())
        .thenCompose(
            original ->
                pictures
                    .workers()
                    .run(exchange.path(), scope, () -> copy(original, registry, scope)));
  }

  private static boolean isProxied(Exchange exchange) {
    return Stream.of("Forwarded", "X-Forwarded-For", "Via")
        .anyMatch(name -> !exchange.header(name).isEmpty());
  }

  /** A file that is no picture, such as a key that lies among them, fails the probe. */
  private static Reply copy(Original original, ImageRegistry registry, Scope scope)
      throws IOException {
    Source source = original.source();
    registry.probe(source, ReadOptions.defaults());
    Spool copy = scope.spool(Long.MAX_VALUE);
    if (source.channel().isPresent()) {
      Channels.newInputStream(source.channel().get().position(0)).transferTo(copy);
    } else {
      copy.write(source.bytes().orElseThrow());
    }
    if (original.fate().get() == Original.Fate.OVERWRITTEN) {
      throw Problem.busy("the original changed while it was read");
    }
    return Reply.of("application/octet-stream", copy).with("Content-Disposition", "attachment");
  }
}
