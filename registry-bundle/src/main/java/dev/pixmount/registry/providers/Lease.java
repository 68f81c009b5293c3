package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call's hold on a provider, whose bundle cannot finish stopping while it is open. All of the
 * provider's code runs through {@link #run}, and all of its objects are kept here, so that closing
 * or cancelling lets go of its class loader.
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
  private @Nullable InstanceSource source;
  private @Nullable Object service;
  private @Nullable Frames frames;
  private @Nullable Thread running;
  private @Nullable Closeable resources;
  private boolean interrupted;
  private boolean counted = true;
  private boolean failed;
  private boolean declined;
  private boolean closed;

  Lease(Provider provider, List<Lease> stripe, Call call, InstanceSource source, boolean joined) {
    this.joined = joined;
    this.provider = provider;
    this.stripe = stripe;
    this.call = call;
    this.source = source;
    declaration = provider.declaration();
  }

  /** The provider, without its counts. */
  public Format format() {
    return new Listing(declaration, 0, 0);
  }

  /** Calls the service. Whatever it throws comes out as an exception that the API allows. */
  public <S, T> T run(Class<S> type, Work<S, T> work) throws IOException {
    try {
      Object target = enter(type);
      if (target == null) {
        throw new ImageException(Kind.PROVIDER_FAILED, declaration + " could not be activated");
      }
      T result = work.on(type.cast(target));
      checkpoint();
      return result;
    } catch (Throwable thrown) {
      IOException failure = cancelled ? cancellation() : call.blame(thrown, declaration.toString());
      declined = failure instanceof ImageException known && known.kind() == Kind.UNKNOWN_FORMAT;
      failed = !declined;
      throw failure;
    } finally {
      exit();
    }
  }

  /** Keeps the provider's frames, which {@link #run} then offers as the type {@link Frames}. */
  public synchronized void hold(Frames open) {
    frames = open;
  }

  /** Names what else to free if the call is cancelled, since its caller may never come back. */
  public synchronized void closeOnCancel(Closeable held) {
    resources = held;
  }

  /** Notes that the frames have been handed to this thread. */
  public void adopt() {
    user = Thread.currentThread();
  }

  /** Closes the lease as if the call had not been made. */
  public void withdraw() {
    leaveUncounted();
    close();
  }

  void leaveUncounted() {
    counted = false;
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

  boolean activate() {
    InstanceSource from = source;
    Object instance = from == null ? null : from.take();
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
      if (running != null) {
        interrupted = Interruption.tryInterrupt(running);
        return;
      }
    }
    closeHeld();
  }

  private synchronized @Nullable Object enter(Class<?> type) throws IOException {
    checkpoint();
    running = Thread.currentThread();
    return type == Frames.class ? frames : service;
  }

  private void exit() {
    synchronized (this) {
      running = null;
      if (interrupted) {
        interrupted = false;
        Thread.interrupted(); // the interrupt was ours, and the caller's thread goes on
      }
    }
    if (cancelled) {
      closeHeld();
    }
  }

  private void closeHeld() {
    Frames open;
    Closeable held;
    synchronized (this) {
      open = frames;
      held = resources;
      frames = null;
      resources = null;
    }
    try (held) {
      if (open != null) {
        open.close();
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      failed = true; // the caller has had its answer, so only the count tells of this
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
      if (counted && !declined) {
        provider.count(failed);
      }
      provider.release(stripe, this);
    }
  }

  /** Something to do with a provider's object. */
  public interface Work<S, T> {
    T on(S service) throws IOException;
  }
}
