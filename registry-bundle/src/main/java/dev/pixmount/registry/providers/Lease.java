package dev.pixmount.registry.providers;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.pixmount.api.Creator;
import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.RowWriter;
import dev.pixmount.isolation.RemoteCodec;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A call's hold on a provider, whose bundle cannot finish stopping while it is open. All of the
 * provider's code runs through {@link #run}, and all of its objects are kept here, so that closing
 * or cancelling lets go of its class loader.
 *
 * <p>Both the call's thread and the thread that drains use it. Its lock is taken after a stripe's,
 * and is never held while the provider's code runs.
 */
public final class Lease implements AutoCloseable {
  private final Provider provider;
  private final Declaration declaration;
  private final List<Lease> stripe;
  private final Call call;
  private final boolean joined;
  private final Thread taker = Thread.currentThread();
  private volatile Thread user = taker;
  private volatile boolean cancelled;
  private volatile boolean forTrial;
  private volatile @Nullable RemoteCodec remote;
  private volatile Outcome outcome = Outcome.SERVED;

  @GuardedBy("this")
  private @Nullable InstanceSource source;

  @GuardedBy("this")
  private @Nullable Object service;

  /** A creator's frames, or an encoder's writer of rows. */
  @GuardedBy("this")
  private @Nullable Closeable opened;

  @GuardedBy("this")
  private @Nullable Closeable resources;

  /** It is set while a thread is in the provider's code. */
  @GuardedBy("this")
  private @Nullable Interruption running;

  @GuardedBy("this")
  private boolean closed;

  // These are set before the lease is handed to its call, and then only read.
  private Tally tally;
  private @Nullable CrashReporter reporter;
  private boolean onProbation;
  private List<Call.Crash> makesGood = List.of();

  Lease(Provider provider, List<Lease> stripe, Call call, InstanceSource source, boolean joined) {
    this.joined = joined;
    this.provider = provider;
    this.stripe = stripe;
    this.call = call;
    this.source = source;
    declaration = provider.declaration();
    tally = new Tally(provider);
  }

  /** The provider of a format, without its counts. */
  public Format format() {
    return new Listing((FormatDeclaration) declaration);
  }

  /** The provider of an operation, without its counts. */
  public OperationListing operation() {
    return new OperationListing((OperationDeclaration) declaration, 0, 0, Duration.ZERO);
  }

  /** Whether the previous version stands by, so that the call should be ready to start again. */
  public boolean isOnProbation() {
    return onProbation && !cancelled;
  }

  /** Whether the provider's code runs in a child process. */
  public boolean isIsolated() {
    return remote != null;
  }

  /** Whether its child has died, or there was none to be had. */
  public boolean hasLostItsChild() {
    RemoteCodec inChild = remote;
    return inChild != null && inChild.hasLostItsChild();
  }

  /** Calls the service. Whatever it throws comes out as an exception that the API allows. */
  public <S, T> T run(Class<S> type, Work<S, T> work) throws IOException {
    long start = System.nanoTime() - call.callersNanos();
    try {
      Object target = enter(type);
      if (target == null || (target instanceof RemoteCodec inChild && !inChild.connect())) {
        throw new ImageException(Kind.PROVIDER_FAILED, declaration + " could not be activated");
      }
      T result = work.on(type.cast(target));
      checkpoint();
      return result;
    } catch (Throwable thrown) {
      boolean reads = type == Creator.class || type == Frames.class;
      throw note(cancelled ? cancellation() : call.blame(thrown, declaration.toString(), reads));
    } finally {
      exit();
      if (!forTrial) {
        provider.countTime(System.nanoTime() - call.callersNanos() - start);
      }
    }
  }

  private IOException note(IOException failure) {
    Kind kind = failure instanceof ImageException known ? known.kind() : null;
    outcome = kind == Kind.UNKNOWN_FORMAT ? Outcome.NOT_COUNTED : Outcome.FAILED;
    if (kind == Kind.PROVIDER_FAILED && !cancelled && !call.isCallersFault()) {
      call.add(
          new Call.Crash(
              provider, onProbation, hasLostItsChild(), String.valueOf(failure.getMessage())));
      if (reporter != null) {
        reporter.crashed((ImageException) failure);
      }
    }
    return failure;
  }

  /** Tells the caller why another provider gets the picture. */
  public void warnOfPassingOn(ImageException failure) {
    call.warn(declaration.bundleName() + " passed the picture on: " + failure.getMessage());
  }

  /** Keeps the provider's {@link Frames} or {@link RowWriter}, which {@link #run} then offers. */
  public synchronized void hold(Closeable open) {
    opened = open;
  }

  /** Names what else to free if the call is cancelled, since its caller may never come back. */
  public void closeOnCancel(Closeable held) {
    synchronized (this) {
      resources = held;
    }
    if (cancelled) {
      closeHeld();
    }
  }

  /** Notes that the frames have been handed to this thread. */
  public void adopt() {
    user = Thread.currentThread();
  }

  /** Throws if the call has been cancelled or its thread interrupted. */
  public void checkpoint() throws IOException {
    if (cancelled) {
      throw cancellation();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /**
   * Makes this the lease of a caller's call.
   *
   * @param crashes those on probation that are proved to be the new version's fault if this serves
   */
  void goLive(CrashReporter reportTo, boolean providerOnProbation, List<Call.Crash> crashes) {
    reporter = reportTo;
    onProbation = providerOnProbation;
    makesGood = crashes;
  }

  void markForTrial() {
    forTrial = true;
  }

  boolean isForTrial() {
    return forTrial;
  }

  /** Counts one write with this call, if this has frames open or is decoding. */
  synchronized boolean pairWith(Lease write) {
    boolean pairs = write != this && (opened != null || running != null) && tally.takeWrite();
    if (pairs) {
      write.tally = tally;
    }
    return pairs;
  }

  /** Closes the lease as if the call had not been made. */
  public void withdraw() {
    tally.dropWrite();
    outcome = Outcome.NOT_COUNTED;
    close();
  }

  Provider provider() {
    return provider;
  }

  boolean activate() {
    InstanceSource from;
    synchronized (this) {
      from = source;
    }
    remote = from != null && provider.isIsolated() ? from.takeIsolated() : null;
    Object instance = from == null || remote != null ? remote : from.take();
    synchronized (this) {
      service = cancelled ? null : instance;
    }
    return instance != null;
  }

  boolean isUsedBy(Thread thread) {
    return taker == thread || user == thread;
  }

  boolean hasJoined() {
    return joined;
  }

  /** Frames that a thread is in the middle of are closed when that thread comes out. */
  void cancel() {
    synchronized (this) {
      cancelled = true;
      source = null;
      service = null;
      Optional.ofNullable(remote).ifPresent(RemoteCodec::abort);
      if (running != null) {
        running.interrupt();
        return;
      }
    }
    closeHeld();
  }

  private synchronized @Nullable Object enter(Class<?> type) throws IOException {
    checkpoint();
    running = new Interruption();
    running.watch();
    call.watchWith(running);
    return type == Frames.class || type == RowWriter.class ? opened : service;
  }

  private void exit() {
    synchronized (this) {
      if (running != null) {
        running.finish();
        running = null;
      }
    }
    call.watchWith(null);
    if (cancelled) {
      closeHeld();
    }
  }

  private void closeHeld() {
    Closeable open;
    Closeable held;
    synchronized (this) {
      open = opened;
      held = resources;
      opened = null;
      resources = null;
    }
    try (held) {
      if (open != null) {
        open.close();
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      outcome = Outcome.FAILED; // the caller has had its answer, so only the count tells of this
    }
  }

  private ImageException cancellation() {
    return new ImageException(
        Kind.PROVIDER_FAILED,
        "the call was cancelled: "
            + declaration
            + " was stopped, and the call outlasted the drain timeout (setting swap.drain-ms)");
  }

  boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void close() {
    InstanceSource from;
    Object instance;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      from = source;
      instance = service;
      source = null;
      service = null;
      resources = null;
    }
    try {
      closeHeld();
    } finally {
      if (from != null && instance != null) {
        from.release(instance);
      }
      if (reporter != null && outcome != Outcome.NOT_COUNTED) {
        tally.count(outcome == Outcome.FAILED);
      }
      provider.release(stripe, this);
    }
    if (reporter != null && outcome == Outcome.SERVED) {
      makesGood.forEach(reporter::madeGood);
    }
  }

  /** Something to do with a provider's object. */
  public interface Work<S, T> {
    T on(S service) throws IOException;
  }

  private enum Outcome {
    SERVED,
    FAILED,
    /** The provider did not know the file, or the call is to start again. */
    NOT_COUNTED
  }
}
