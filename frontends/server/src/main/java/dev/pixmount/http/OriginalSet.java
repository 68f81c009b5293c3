package dev.pixmount.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.pixmount.api.Source;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.originals.Original;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.originals.Version;
import dev.pixmount.http.render.Inputs;
import dev.pixmount.http.render.Rendering;
import dev.pixmount.http.url.ThumborUrl;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The originals that a URL names: its PATH if it has one, and then the pictures of its filters.
 * They are asked for all at once, and before a worker is.
 */
record OriginalSet(OriginalStore store, ThumborUrl url, List<String> pictures) {
  static OriginalSet of(OriginalStore store, Rendering rendering) {
    return new OriginalSet(store, rendering.url(), rendering.operations().pictures());
  }

  CompletableFuture<List<Original>> open(Scope scope, long limit) {
    return forEach(path -> store.open(path, scope, limit));
  }

  /** Their present versions, if the store can tell each one without a download. */
  CompletableFuture<Optional<List<Version>>> versions(Scope scope) {
    return forEach(path -> store.version(path, scope))
        .thenApply(
            all ->
                Optional.of(all.stream().flatMap(Optional::stream).toList())
                    .filter(known -> known.size() == all.size()));
  }

  /** Takes what {@link #open} gave for a URL with a PATH. */
  Inputs inputs(List<Original> opened) {
    return inputs(opened.get(0).source(), opened.subList(1, opened.size()));
  }

  /** Takes a posted picture, and what {@link #open} gave. */
  Inputs inputs(Source picture, List<Original> opened) {
    return Inputs.of(picture, pictures, opened.stream().map(Original::source).toList());
  }

  private <T> CompletableFuture<List<T>> forEach(Function<String, CompletableFuture<T>> ask) {
    CompletableFuture<List<T>> all =
        url.path().isEmpty()
            ? completedFuture(List.of())
            : completedFuture(url.path())
                .thenCompose(ask)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(explain(failure)))
                .thenApply(List::of);
    for (String path : pictures) {
      all =
          all.thenCombine(
              completedFuture(path).thenCompose(ask),
              (earlier, next) -> Stream.concat(earlier.stream(), Stream.of(next)).toList());
    }
    return all;
  }

  private Throwable explain(Throwable failure) {
    return failure.getCause() instanceof Problem problem && problem.status() == 404
        ? url.misplacedPart().orElse(problem)
        : failure;
  }
}
