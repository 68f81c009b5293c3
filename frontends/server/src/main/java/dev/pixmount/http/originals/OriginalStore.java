package dev.pixmount.http.originals;

import dev.pixmount.http.exchange.Exchange;
import dev.pixmount.http.exchange.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The one place that a server takes its pictures from. */
public interface OriginalStore {
  /** Takes a folder's path, a base URL, or an empty string for a server that has only uploads. */
  static OriginalStore at(String place) {
    if (place.isEmpty()) {
      return (path, exchange, limit) -> {
        throw new Problem(404, "this server has no originals; post the picture instead");
      };
    }
    return place.matches("(?i)https?://.*")
        ? new RemoteStore(place)
        : new FolderStore(Path.of(place));
  }

  /**
   * Gets a picture for the length of an exchange. It fails with a {@link Problem}.
   *
   * @param limit the most bytes that may be fetched
   */
  CompletableFuture<Original> open(String path, Exchange exchange, long limit);

  /** The first few paths, for the page to offer. */
  default List<String> some() throws IOException {
    return List.of();
  }
}
