package dev.pixmount.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.originals.Original;
import dev.pixmount.http.originals.Original.Fate;
import dev.pixmount.http.originals.Version;
import dev.pixmount.http.render.Inputs;
import dev.pixmount.http.render.Rendering;
import dev.pixmount.http.results.ResultCache;
import dev.pixmount.http.results.SharedWork;
import dev.pixmount.http.url.ThumborUrl;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/**
 * Gets the reply to the URL of an original, with the least work: a 304, a result from the cache, or
 * else a new one.
 */
final class StoredPicture implements SharedWork.Work {
  /** How often a result is made while its original is being written to. */
  private static final int ATTEMPTS = 3;

  private final PictureRoute route;
  private final ResultCache cache;
  private final Rendering rendering;
  private final ServerSettings settings;
  private final Request request;
  private final OriginalSet originals;
  private final String edition;
  private final String cacheKey;
  private volatile List<Original> opened = List.of();

  StoredPicture(PictureRoute route, Rendering rendering, ServerSettings settings, Request request) {
    this.route = route;
    this.rendering = rendering;
    this.settings = settings;
    this.request = request;
    cache = route.reuse().cache();
    originals = OriginalSet.of(route.originals(), rendering);
    edition = route.reuse().edition().of(rendering.registry());
    cacheKey = String.join("\n", edition, settings.toString(), variant());
  }

  /** Text that is the same for the requests that can share this. */
  String key() {
    return cacheKey + "\n" + request.held();
  }

  @Override
  public boolean isCurrent() {
    return fateOf(opened) == Fate.UNCHANGED;
  }

  @Override
  public CompletableFuture<Reply> start(Scope scope) {
    if (request.held().isEmpty() && !cache.has(cacheKey)) {
      route.workers().requireRoom();
      return make(scope, 1);
    }
    return originals
        .versions(scope)
        .thenCompose(
            versions ->
                versions.flatMap(known -> ready(known, scope)).orElseGet(() -> make(scope, 1)));
  }

  /** The originals have a scope of their own, so that a slow client does not keep them. */
  private CompletableFuture<Reply> make(Scope scope, int attempt) {
    Scope reading = scope.another();
    scope.atEnd(reading::close);
    return originals
        .open(reading, settings.inputBytes())
        .thenCompose(
            all -> {
              opened = all;
              return ready(versionsOf(all), scope)
                  .map(reply -> reply.thenApply(Optional::of))
                  .orElseGet(
                      () -> route.workers().run(request.path(), scope, () -> render(all, scope)));
            })
        .whenComplete(
            (reply, failure) -> {
              opened = List.of();
              reading.close();
            })
        .thenCompose(
            reply -> {
              if (reply.isEmpty() && attempt == ATTEMPTS) {
                throw Problem.busy("the original keeps changing");
              }
              return reply.isPresent() ? completedFuture(reply.get()) : make(scope, attempt + 1);
            });
  }

  /** The reply, if it needs no worker. */
  private Optional<CompletableFuture<Reply>> ready(List<Version> versions, Scope scope) {
    Optional<String> tag =
        request.held().isEmpty()
            ? Optional.empty()
            : rendering.tagger(tagged(versions)).match(request.held());
    try {
      Optional<Reply> reply =
          tag.isPresent()
              ? Optional.of(cacheable(Reply.notModified().with("ETag", tag.get()), versions))
              : cache.get(cacheKey, versions, scope);
      return reply.map(CompletableFuture::completedFuture);
    } catch (IOException e) {
      return Optional.of(CompletableFuture.failedFuture(e));
    }
  }

  /** Gives nothing if an original was written to or deleted; opening it again then tells which. */
  private Optional<Reply> render(List<Original> all, Scope scope) throws IOException {
    if (isSpoilt(fateOf(all))) {
      return Optional.empty();
    }
    List<Version> versions = versionsOf(all);
    Inputs inputs = originals.inputs(all);
    Reply reply;
    try {
      reply =
          cacheable(
              rendering.run(inputs, () -> scope.spool(Long.MAX_VALUE), tagged(versions)), versions);
    } catch (IOException | Problem e) {
      if (isSpoilt(fateOf(all))) {
        return Optional.empty();
      }
      throw e;
    }
    Fate fate = fateOf(all);
    if (fate == Fate.UNCHANGED
        && settings.cacheBytes() > 0
        && !reply.header("ETag").isEmpty()
        && edition.equals(route.reuse().edition().of(rendering.registry()))) {
      cache.put(cacheKey, versions, reply);
    }
    return isSpoilt(fate) ? Optional.empty() : Optional.of(reply);
  }

  private Reply cacheable(Reply reply, List<Version> versions) {
    ThumborUrl url = rendering.url();
    long maxAge =
        url.filters().maxAge().isPresent() ? url.filters().maxAge().getAsInt() : settings.maxAge();
    return reply.with(
        "Cache-Control",
        switch (versions.stream()
            .map(Version::caching)
            .max(Comparator.naturalOrder())
            .orElseThrow()) {
          case PUBLIC -> "public, max-age=" + maxAge;
          case PRIVATE -> "private, max-age=" + maxAge;
          case NO_STORE -> "no-store";
        });
  }

  private String tagged(List<Version> versions) {
    return versions.stream().map(each -> each.text() + "\n").collect(Collectors.joining())
        + variant();
  }

  private String variant() {
    return request.parts() + rendering.url().filters().skipped() + rendering.accept();
  }

  private static List<Version> versionsOf(List<Original> all) {
    return all.stream().map(Original::version).toList();
  }

  private static Fate fateOf(List<Original> all) {
    return all.stream()
        .map(each -> each.fate().get())
        .max(Comparator.naturalOrder())
        .orElse(Fate.UNCHANGED);
  }

  private static boolean isSpoilt(Fate fate) {
    return fate == Fate.OVERWRITTEN || fate == Fate.DELETED;
  }

  /**
   * What counts of a request besides its rendering.
   *
   * @param parts what follows the signature in the path
   * @param held the tags of the copies that the client has
   */
  record Request(String path, String parts, List<String> held) {}
}
