package dev.pixmount.http.originals;

import dev.pixmount.contracts.Buckets;
import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Scope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The one place that a server takes its pictures from. No method waits for the network. Each throws
 * a {@link Problem}, or fails its future with one.
 */
public interface OriginalStore {
  /**
   * Takes a folder's path, or base URLs and buckets with one on each line, or an empty string for a
   * server that has only uploads.
   *
   * @param log takes a line that says why a fetch failed, which clients are not told
   */
  static OriginalStore at(String place, Supplier<Buckets> buckets, Consumer<String> log) {
    if (place.isEmpty()) {
      return (path, scope, limit) -> {
        throw new Problem(404, "this server has no originals; post the picture instead");
      };
    }
    return place.matches("(?is)(https?|s3)://.*")
        ? new RemoteStore(place.lines().map(line -> Origin.of(line, buckets)).toList(), log)
        : new FolderStore(Path.of(place));
  }

  /**
   * Gets a picture. Closing the scope cancels the fetch, and frees the picture.
   *
   * @param limit the most bytes that may be fetched
   */
  CompletableFuture<Original> open(String path, Scope scope, long limit);

  /**
   * The version that {@link #open} would give now, or nothing if only a download can tell. A store
   * that revalidates remembers its origin's validators itself, in a bounded map.
   */
  default CompletableFuture<Optional<Version>> version(String path, Scope scope) {
    return CompletableFuture.completedFuture(Optional.empty());
  }

  /** Throws if no original can be had, as far as the store can tell at once. */
  default void requireHealth() {}

  /** The first few paths, for the page to offer. */
  default List<String> some() throws IOException {
    return List.of();
  }
}
