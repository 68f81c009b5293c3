package dev.pixmount.registry.providers;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.contracts.Role;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a provider for a call: the best, the next if that fails, or one that is restarting. */
public final class Dispatcher {
  private final CatalogKeeper providers;
  private final Supplier<RegistrySettings> settings;
  private final CrashReporter crashes;

  /** For a trial's calls, the only providers that may serve them. */
  private final @Nullable Catalog onTrial;

  public Dispatcher(
      CatalogKeeper providers, Supplier<RegistrySettings> settings, CrashReporter crashes) {
    this(providers, settings, crashes, null);
  }

  private Dispatcher(
      CatalogKeeper providers,
      Supplier<RegistrySettings> settings,
      CrashReporter crashes,
      @Nullable Catalog onTrial) {
    this.onTrial = onTrial;
    this.providers = providers;
    this.settings = settings;
    this.crashes = crashes;
  }

  /** A dispatcher that goes to some providers only, waits for none, and neither counts nor logs. */
  public Dispatcher forTrial(Catalog only) {
    return new Dispatcher(providers, settings, crashes, only);
  }

  /** The providers that a call would find now. */
  public Catalog catalog() {
    return onTrial != null ? onTrial : providers.catalog();
  }

  /**
   * Makes attempts until one succeeds. That one's lease is the attempt's own to close.
   *
   * <p>An attempt that gives nothing has found no memory. The call then waits without a lease, so
   * that its wait does not delay an update, and starts again.
   */
  public <T> T dispatch(Call call, Request request, Attempt<T> attempt) throws IOException {
    while (true) {
      Optional<T> result = tryInTurn(call, request, attempt);
      if (result.isPresent()) {
        return result.get();
      }
      try {
        request.awaitMemory();
      } catch (ImageException busy) {
        throw Thread.currentThread().isInterrupted()
            ? new InterruptedIOException("interrupted")
            : busy;
      }
    }
  }

  private <T> Optional<T> tryInTurn(Call call, Request request, Attempt<T> attempt)
      throws IOException {
    var search = new Search(call, request);
    ImageException first = null;
    for (Lease lease = search.next(); lease != null; lease = search.next()) {
      boolean succeeded = false;
      try {
        Optional<T> result = attempt.with(lease);
        if (result.isEmpty()) {
          lease.withdraw();
        }
        succeeded = true;
        return result;
      } catch (ImageException failure) {
        if (!mayPassOn(call, lease, failure) || !request.canRetry()) {
          throw failure;
        }
        if (failure.kind() != Kind.UNKNOWN_FORMAT) {
          lease.warnOfPassingOn(failure);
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

  /** Whether a call may go to the next provider after this failure under this lease. */
  public static boolean mayPassOn(Call call, Lease lease, ImageException failure) {
    return passesOn(failure)
        && !call.isCallersFault()
        && !lease.isCancelled()
        && (!lease.hasLostItsChild() || lease.isOnProbation());
  }

  /** Whether the next provider gets a picture on which one has failed in this way. */
  public static boolean passesOn(ImageException failure) {
    return failure.kind() == Kind.UNSUPPORTED
        || failure.kind() == Kind.PROVIDER_FAILED
        || failure.kind() == Kind.UNKNOWN_FORMAT;
  }

  /** What a call needs. */
  public interface Request {
    List<Provider> candidates(Catalog catalog);

    /** The failure for when no candidate is there, or none knows the file. */
    ImageException unknown(Catalog catalog) throws IOException;

    /** Returns when the memory is there that the last attempt lacked. */
    void awaitMemory() throws ImageException;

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
    Optional<T> with(Lease lease) throws IOException;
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
      call.crashes().forEach(crash -> tried.add(crash.provider()));
    }

    @Nullable Lease next() throws IOException {
      if (onTrial != null) {
        Lease lease = leaseFirst(request.candidates(onTrial), provider -> provider.lease(call));
        if (lease != null) {
          lease.markForTrial();
        }
        return lease;
      }
      while (true) {
        Catalog catalog = providers.catalog();
        List<Provider> candidates = request.candidates(catalog);
        Lease lease = leasePrevious(catalog);
        if (lease == null) {
          lease = leaseFirst(candidates, provider -> provider.lease(call));
        }
        if (lease == null) {
          lease = join(candidates, request.continuesARead());
        }
        if (lease == null && !awaitCatalogChange(catalog, candidates)) {
          lease = join(candidates, true);
          if (lease == null) {
            return null;
          }
        }
        if (lease != null) {
          awaited = null;
          return goLive(lease, catalog);
        }
      }
    }

    /** After a crash on probation, the previous version goes before any other provider. */
    private @Nullable Lease leasePrevious(Catalog catalog) {
      for (Call.Crash crash : call.crashes()) {
        Lease lease = leaseFirst(previous(crash, catalog), provider -> provider.lease(call));
        if (lease != null) {
          return lease;
        }
      }
      return null;
    }

    private List<Provider> previous(Call.Crash crash, Catalog catalog) {
      String name = crash.provider().declaration().bundleName();
      return crash.onProbation()
          ? request.candidates(
              catalog.only(
                  provider ->
                      catalog.role(provider) == Role.PREVIOUS
                          && provider.declaration().bundleName().equals(name)))
          : List.of();
    }

    /** For a bundle that replaced none, the provider that it outranks is the previous version. */
    private Lease goLive(Lease lease, Catalog catalog) {
      Provider provider = lease.provider();
      List<Call.Crash> madeGood = List.of();
      for (Call.Crash crash : call.crashes()) {
        List<Provider> previous = previous(crash, catalog);
        if (crash.onProbation() && (previous.isEmpty() || previous.contains(provider))) {
          madeGood = Stream.concat(madeGood.stream(), Stream.of(crash)).toList();
        }
      }
      lease.goLive(crashes, catalog.role(provider) == Role.ON_PROBATION, madeGood);
      if (request.continuesARead()) {
        provider.pairWithRead(lease);
      }
      return lease;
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

    private @Nullable Lease leaseFirst(
        List<Provider> candidates, Function<Provider, @Nullable Lease> leasing) {
      for (Provider provider : candidates) {
        Lease lease =
            tried.contains(provider) || isBarred(provider) ? null : leasing.apply(provider);
        if (lease != null) {
          tried.add(provider);
          return lease;
        }
      }
      return null;
    }

    /** A picture on which a child has died stays out of this process. */
    private boolean isBarred(Provider provider) {
      return !call.crashes().isEmpty()
          && !provider.isIsolated()
          && call.crashes().stream().anyMatch(Call.Crash::lostChild);
    }

    private boolean awaitCatalogChange(Catalog catalog, List<Provider> candidates)
        throws IOException {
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
          ? request.unknown(catalog())
          : new ImageException(
              Kind.PROVIDER_FAILED,
              awaited.declaration()
                  + " is being updated, and no new version came in time (setting swap.wait-ms)");
    }
  }
}
