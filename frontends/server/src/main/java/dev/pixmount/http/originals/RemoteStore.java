package dev.pixmount.http.originals;

import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.url.PercentEncoding;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files under one base URL. A redirect is never followed, and no client's header is sent on.
 */
final class RemoteStore implements OriginalStore {
  private static final int MAX_FETCHES = 64;

  private final String base;
  private final Consumer<String> log;
  private final Semaphore fetches = new Semaphore(MAX_FETCHES);
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .build();

  RemoteStore(String base, Consumer<String> log) {
    this.log = log;
    this.base = base.endsWith("/") ? base : base + "/";
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the download carries the outcome
  public CompletableFuture<Original> open(String path, Scope scope, long limit) {
    OriginalPath wanted = OriginalPath.of(relative(path));
    URI uri =
        URI.create(
            wanted.names().stream()
                .map(PercentEncoding::encode)
                .collect(Collectors.joining("/", base, "")));
    var download = new Download(wanted, scope.spool(limit));
    if (!fetches.tryAcquire()) {
      throw Problem.busy("too many originals are being fetched");
    }
    CompletableFuture<HttpResponse<Void>> fetch =
        client.sendAsync(
            HttpRequest.newBuilder(uri).header("User-Agent", "Pixmount").build(), download);
    fetch.whenComplete(
        (response, failure) -> {
          if (failure != null && !download.result().isDone()) {
            log.accept("fetching " + uri.getRawPath() + " failed: " + failure);
          }
          download.end(failure);
        });
    return scope
        .inTime(download.result(), 504, "fetching the original")
        .whenComplete(
            (original, failure) -> {
              fetch.cancel(true);
              fetches.release();
            });
  }

  /**
   * thumbor's clients often send a whole URL, with or without its scheme. One that they have
   * encoded still has its own escapes.
   */
  private String relative(String path) {
    String url = PercentEncoding.decodeIfValid(path);
    String prefix = PercentEncoding.decodeIfValid(base);
    return Stream.of(prefix, prefix.replaceFirst("^\\w+://", ""))
        .filter(url::startsWith)
        .findFirst()
        .map(start -> url.substring(start.length()))
        .orElse(path);
  }
}
