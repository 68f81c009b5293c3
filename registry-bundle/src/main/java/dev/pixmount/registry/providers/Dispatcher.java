package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.service.log.Logger;

/** Finds a provider for a call: the best that is serving, the next if it fails, or one to come. */
public final class Dispatcher {
  private final CatalogKeeper providers;
  private final Supplier<Settings> settings;
  private final Logger log;

  /** For trial calls, the bundles that may serve them. */
  private final @Nullable LongPredicate onTrial;

  public Dispatcher(CatalogKeeper providers, Supplier<Settings> settings, Logger log) {
    this(providers, settings, log, null);
  }

  private Dispatcher(
      CatalogKeeper providers,
      Supplier<Settings> settings,
      Logger log,
      @Nullable LongPredicate onTrial) {
    this.onTrial = onTrial;
    this.providers = providers;
    this.settings = settings;
    this.log = log;
  }

  /** A dispatcher that goes to some bundles only, waits for none, and neither counts nor logs. */
  public Dispatcher forTrial(LongPredicate bundleIds) {
    return new Dispatcher(providers, settings, log, bundleIds);
  }

  /** Makes attempts until one succeeds. That one's lease is the attempt's own to close. */
  public <T> T dispatch(Call call, Request request, Attempt<T> attempt) throws IOException {
    var search = new Search(call, request);
    ImageException first = null;
    for (Lease lease = search.next(); lease != null; lease = search.next()) {
      boolean succeeded = false;
      try {
        T result = attempt.with(lease);
        succeeded = true;
        return result;
      } catch (ImageException failure) {
        if (!passesOn(failure)
            || call.isCallersFault()
            || lease.isCancelled()
            || !request.canRetry()) {
          throw failure;
        }
        if (failure.kind() != Kind.UNKNOWN_FORMAT) {
          report(call, lease.format(), failure);
          first = first == null || first.kind() == Kind.PROVIDER_FAILED ? failure : first;
        }
      } finally {
        if (!succeeded) {
          lease.close();
        }
      }
    }
    throw first != null ? first : search.nobody();
  }

  private static boolean passesOn(ImageException failure) {
    return failure.kind() == Kind.UNSUPPORTED
        || failure.kind() == Kind.PROVIDER_FAILED
        || failure.kind() == Kind.UNKNOWN_FORMAT;
  }

  private void report(Call call, Format format, ImageException failure) {
    call.warn(format.provider() + " passed the picture on: " + failure.getMessage());
    if (failure.kind() == Kind.PROVIDER_FAILED && onTrial == null) {
      log.warn("{}", failure.getMessage());
    }
  }

  /** What a call needs. */
  public interface Request {
    List<Provider> candidates(Catalog catalog);

    /** The failure for when no candidate is there, or none knows the file. */
    ImageException unknown(Catalog catalog) throws IOException;

    /** Whether the call may be the second half of a read that this thread has frames open for. */
    default boolean continuesARead() {
      return false;
    }

    /** Whether a failed attempt has left everything as it was. */
    default boolean canRetry() {
      return true;
    }
  }

  /** One try, with one provider. */
  public interface Attempt<T> {
    T with(Lease lease) throws IOException;
  }

  private final class Search {
    private final Call call;
    private final Request request;
    private final List<Provider> tried = new ArrayList<>(2);
    private @Nullable Provider awaited;
    private long deadline;

    Search(Call call, Request request) {
      this.call = call;
      this.request = request;
    }

    @Nullable Lease next() throws IOException {
      while (true) {
        Catalog catalog = providers.catalog();
        List<Provider> candidates = request.candidates(catalog);
        if (onTrial != null) {
          return leaseForTrial(candidates, onTrial);
        }
        Lease lease = leaseFirst(candidates, provider -> provider.lease(call));
        if (lease == null) {
          lease = join(candidates, request.continuesARead());
        }
        if (lease == null && !awaitNews(catalog, candidates)) {
          lease = join(candidates, true);
          if (lease == null) {
            return null;
          }
        }
        if (lease != null) {
          awaited = null;
          return lease;
        }
      }
    }

    /**
     * A thread with frames open would wait for a drain that waits for that very thread. Frames that
     * were themselves let in this way count only as a last resort, or a busy thread would keep the
     * drain from ending.
     */
    private @Nullable Lease join(List<Provider> candidates, boolean lastResort) {
      return leaseFirst(
          candidates,
          provider ->
              provider.isExpected() || request.continuesARead()
                  ? provider.join(call, lastResort)
                  : null);
    }

    private @Nullable Lease leaseForTrial(List<Provider> candidates, LongPredicate bundleIds) {
      Lease lease =
          leaseFirst(
              candidates,
              provider ->
                  bundleIds.test(provider.declaration().bundleId()) ? provider.lease(call) : null);
      if (lease != null) {
        lease.leaveUncounted();
      }
      return lease;
    }

    private @Nullable Lease leaseFirst(
        List<Provider> candidates, Function<Provider, @Nullable Lease> leasing) {
      for (Provider provider : candidates) {
        Lease lease = tried.contains(provider) ? null : leasing.apply(provider);
        if (lease != null) {
          tried.add(provider);
          return lease;
        }
      }
      return null;
    }

    private boolean awaitNews(Catalog catalog, List<Provider> candidates) throws IOException {
      Optional<Provider> expected = candidates.stream().filter(Provider::isExpected).findFirst();
      if (expected.isEmpty()) {
        awaited = null;
        return providers.catalog() != catalog;
      }
      if (awaited == null) {
        deadline = System.nanoTime() + settings.get().updateWait().toNanos();
      }
      awaited = expected.get();
      return providers.awaitChange(catalog, deadline);
    }

    ImageException nobody() throws IOException {
      return awaited == null
          ? request.unknown(providers.catalog())
          : new ImageException(
              Kind.PROVIDER_FAILED,
              awaited.declaration()
                  + " is being updated, and no new version came in time (setting swap.wait-ms)");
    }
  }
}
