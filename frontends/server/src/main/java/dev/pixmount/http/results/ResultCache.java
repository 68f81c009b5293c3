package dev.pixmount.http.results;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import dev.pixmount.http.exchange.Reply;
import dev.pixmount.http.exchange.Scope;
import dev.pixmount.http.exchange.Spool;
import dev.pixmount.http.originals.Version;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/** Results on the heap, each with the versions of the originals that it was made from. */
public final class ResultCache {
  private static final int MAX_RESULT = 8 << 20;

  /** About what the headers, the versions and the cache's own node take. */
  private static final int ENTRY_BYTES = 1024;

  private final Cache<String, Entry> entries =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(0)
          .<String, Entry>weigher((key, entry) -> ENTRY_BYTES + key.length() + entry.body.length)
          .build();
  private final Policy.Eviction<String, Entry> bound = entries.policy().eviction().orElseThrow();
  private final LongAdder hits = new LongAdder();
  private volatile long size;

  /** Sets the most bytes to keep. It takes a quarter of the heap at most, since calls have half. */
  public void resize(long bytes) {
    size = Math.min(bytes, Runtime.getRuntime().maxMemory() / 4);
    bound.setMaximum(size);
  }

  long size() {
    return size;
  }

  public void clear() {
    entries.invalidateAll();
  }

  /** Whether a result is kept, of whatever versions. */
  public boolean has(String key) {
    return entries.asMap().containsKey(key);
  }

  /**
   * The result that was made from these versions. It is copied into the scope, so that slow clients
   * of results that have been evicted count towards the space for bodies.
   */
  public Optional<Reply> get(String key, List<Version> versions, Scope scope) throws IOException {
    Entry entry = size == 0 ? null : entries.getIfPresent(key);
    if (entry == null) {
      return Optional.empty();
    } else if (!entry.versions.equals(versions)) {
      entries.asMap().remove(key, entry);
      return Optional.empty();
    }
    Spool copy = scope.spool(Long.MAX_VALUE);
    copy.write(entry.body);
    hits.increment();
    return Optional.of(new Reply(200, entry.headers, copy.length(), copy::open));
  }

  /** Keeps a result if it is small enough, and if its origin lets a shared cache do so. */
  public void put(String key, List<Version> versions, Reply reply) throws IOException {
    if (reply.length() < Math.min(size, MAX_RESULT)
        && versions.stream().allMatch(each -> each.caching() == Version.Caching.PUBLIC)) {
      byte[] body = new byte[(int) reply.length()];
      if (reply.body().readNBytes(body, 0, body.length) == body.length) {
        entries.put(key, new Entry(versions, reply.headers(), body));
      }
    }
  }

  public long bytes() {
    entries.cleanUp();
    return bound.weightedSize().orElseThrow();
  }

  public long hits() {
    return hits.sum();
  }

  private static final class Entry {
    private final List<Version> versions;
    private final Map<String, String> headers;
    private final byte[] body;

    Entry(List<Version> versions, Map<String, String> headers, byte[] body) {
      this.versions = versions;
      this.headers = headers;
      this.body = body;
    }
  }
}
