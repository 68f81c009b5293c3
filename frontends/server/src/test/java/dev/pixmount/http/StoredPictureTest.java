package dev.pixmount.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import dev.pixmount.common.settings.SettingSources;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.exchange.SpoolSpace;
import dev.pixmount.http.originals.Original;
import dev.pixmount.http.originals.OriginalStore;
import dev.pixmount.http.originals.Version;
import dev.pixmount.http.render.Accept;
import dev.pixmount.http.render.Operations;
import dev.pixmount.http.render.Rendering;
import dev.pixmount.http.render.SizeLimit;
import dev.pixmount.http.render.WorkerPool;
import dev.pixmount.http.results.Reuse;
import dev.pixmount.http.url.Signer;
import dev.pixmount.http.url.ThumborUrl;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the server makes of a store's word on versions and caching. */
@Timeout(30)
class StoredPictureTest implements OriginalStore, WorkerPool.Observer {
  private final Reuse reuse = Reuse.create();
  private final WorkerPool workers = new WorkerPool(1, () -> Duration.ofDays(1), this);
  private Version version = new Version("1", Version.Caching.PUBLIC);
  private boolean revalidates = true;
  private int downloads;
  private int renderings;

  private final ImageRegistry registry =
      (ImageRegistry)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {ImageRegistry.class},
              (self, method, arguments) -> {
                if (method.getName().equals("probe")) {
                  renderings++;
                  return ImageInfo.of(4, 3);
                }
                return List.of();
              });

  @AfterEach
  void stop() {
    workers.close();
  }

  @Test
  void aStoreThatRevalidatesIsSparedTheDownloadForA304AndForAHit() throws Exception {
    String tag = get().header("ETag");

    assertThat(get(tag).status()).isEqualTo(304);
    assertThat(get().header("ETag")).isEqualTo(tag);
    assertThat(List.of(downloads, renderings)).containsExactly(1, 1);
    version = new Version("2", Version.Caching.PUBLIC);
    assertThat(get(tag).status()).isEqualTo(200);
    assertThat(List.of(downloads, renderings)).containsExactly(2, 2);
  }

  @Test
  void anyOtherStoreStillSavesTheRendering() throws Exception {
    revalidates = false;

    assertThat(get(get().header("ETag")).status()).isEqualTo(304);
    assertThat(get().status()).isEqualTo(200);
    assertThat(List.of(downloads, renderings)).containsExactly(3, 1);
  }

  @ParameterizedTest
  @CsvSource({"PRIVATE, 'private, max-age=86400'", "NO_STORE, no-store"})
  void whatTheOriginKeepsFromCachesIsNotKept(Version.Caching caching, String header)
      throws Exception {
    version = new Version("1", caching);

    assertThat(get().header("Cache-Control")).isEqualTo(header);
    assertThat(get(get().header("ETag")).header("Cache-Control")).isEqualTo(header);
    assertThat(renderings).isEqualTo(2);
  }

  private Reply get(String... held) throws Exception {
    ServerSettings settings =
        ServerSettings.read(
            new SettingSources(Map.of("http.cache-bytes", "99999"), Map.<String, String>of()::get));
    reuse.cache().resize(settings.cacheBytes());
    ThumborUrl url = ThumborUrl.parse("meta/a", Set.of());
    var rendering =
        new Rendering(
            registry,
            url,
            new Operations(registry, url),
            Accept.of("", false, registry),
            new SizeLimit(99));
    try (var scope = new Scope(SpoolSpace.usual(), Duration.ofDays(1))) {
      return new StoredPicture(
              new PictureRoute(new Signer(""), this, workers, reuse),
              rendering,
              settings,
              new StoredPicture.Request("/unsafe/meta/a", "meta/a", List.of(held)))
          .start(scope)
          .get();
    }
  }

  @Override
  public CompletableFuture<Original> open(String path, Scope scope, long limit) {
    downloads++;
    return CompletableFuture.completedFuture(new Original(Source.of(new byte[1]), version));
  }

  @Override
  public CompletableFuture<Optional<Version>> version(String path, Scope scope) {
    return CompletableFuture.completedFuture(revalidates ? Optional.of(version) : Optional.empty());
  }

  @Override
  public void stuck(Thread worker, String line, StackTraceElement[] stack) {}

  @Override
  public void back(String line) {}
}
