package dev.pixmount.http.originals;

import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.originals.Version.Caching;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The files of base URLs and buckets. Each fetch has a thread, which is none of the workers. */
final class RemoteStore implements OriginalStore {
  private static final int MAX_FETCHES = 64;

  private final List<Origin> origins;
  private final Consumer<String> log;
  private final Validators validators = new Validators();
  private final Semaphore fetches = new Semaphore(MAX_FETCHES);
  private final Executor threads =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "pixmount-fetch");
            thread.setDaemon(true);
            return thread;
          });
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .build();

  RemoteStore(List<Origin> origins, Consumer<String> log) {
    this.origins = origins;
    this.log = log;
  }

  @Override
  public CompletableFuture<Original> open(String path, Scope scope, long limit) {
    Wanted wanted = find(path);
    Spool spool = scope.spool(limit);
    return run(
        wanted,
        scope,
        fetch -> {
          Answer answer = fetch.ask(url -> Map.of());
          wanted.require(answer, answer.status() == 200);
          String content = Download.into(spool, answer);
          validators.note(wanted.url(), answer, content);
          return new Original(
              spool.source().named(wanted.path().fileName()),
              new Version(content, answer.caching(Caching.PUBLIC)));
        });
  }

  /** It asks with GET, since not every origin takes HEAD, and hangs up on a body. */
  @Override
  public CompletableFuture<Optional<Version>> version(String path, Scope scope) {
    Wanted wanted = find(path);
    Optional<Validators.Known> known = validators.of(wanted.url());
    if (known.isEmpty()) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    return run(
        wanted,
        scope,
        fetch -> {
          Answer answer = fetch.ask(known.get()::conditions);
          wanted.require(answer, answer.status() == 200 || answer.status() == 304);
          if (answer.status() == 304) {
            answer.body().readNBytes(1); // a connection is kept only if its body is read to the end
          }
          return validators.confirm(wanted.url(), known.get(), answer);
        });
  }

  /** A whole URL is the origin's that has the most of it, and any other path is the first one's. */
  private Wanted find(String path) {
    Optional<Origin> named =
        origins.stream()
            .filter(origin -> origin.rest(path).isPresent())
            .min(Comparator.comparing(origin -> origin.rest(path).orElseThrow().length()));
    if (named.isEmpty() && path.matches("(?is)(https?|s3)://.*")) {
      throw new Problem(
          400,
          "an original's path is relative, or is a whole URL under one of this server's origins");
    }
    Origin origin = named.orElse(origins.get(0));
    return new Wanted(origin, OriginalPath.of(origin.rest(path).orElse(path)));
  }

  private <T> CompletableFuture<T> run(Wanted wanted, Scope scope, Work<T> work) {
    var fetch = new Fetch(client, wanted.origin(), wanted.url());
    var result = new CompletableFuture<T>();
    if (!fetches.tryAcquire()) {
      throw Problem.busy("too many originals are being fetched");
    }
    try {
      threads.execute(() -> perform(wanted, fetch, work, result));
    } catch (OutOfMemoryError noThread) {
      fetches.release();
      throw noThread;
    }
    return scope
        .inTime(result, 504, "fetching the original")
        .whenComplete(
            (value, failure) -> {
              fetch.abort();
              if (failure != null && failure.getCause() instanceof Problem p && p.status() == 504) {
                report(wanted, p.getMessage());
              }
            });
  }

  private <T> void perform(Wanted wanted, Fetch fetch, Work<T> work, CompletableFuture<T> result) {
    try {
      result.complete(attempt(fetch, work));
    } catch (OriginFailure failure) {
      // One that was given up fails only because of that.
      if (!result.isDone()) {
        report(wanted, failure.getMessage());
      }
      result.completeExceptionally(failure.problem());
    } catch (InterruptedException | RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }

  private <T> T attempt(Fetch fetch, Work<T> work) throws InterruptedException, OriginFailure {
    try {
      return work.with(fetch);
    } catch (IOException e) {
      throw OriginFailure.of(e);
    } finally {
      fetch.end();
      fetches.release();
    }
  }

  private void report(Wanted wanted, @Nullable String reason) {
    log.accept("fetching " + wanted.url() + " failed: " + reason);
  }

  private interface Work<T> {
    T with(Fetch fetch) throws IOException, InterruptedException, OriginFailure;
  }

  private record Wanted(Origin origin, OriginalPath path) {
    URI url() {
      return origin.urlOf(path);
    }

    void require(Answer answer, boolean isUsable) throws IOException, OriginFailure {
      if (!isUsable) {
        throw answer.refusal(path, origin.isBucket());
      }
    }
  }
}
