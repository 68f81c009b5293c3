package dev.pixmount.registry.providers;

import dev.pixmount.api.Format;
import dev.pixmount.api.Frames;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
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
  private final Thread taker = Thread.currentThread();
  private volatile boolean cancelled;
  private @Nullable Instances source;
  private @Nullable Object service;
  private @Nullable Frames frames;
  private @Nullable Thread running;
  private boolean failed;
  private boolean declined;
  private boolean closed;

  Lease(Provider provider, List<Lease> stripe, Call call, Instances source) {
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
    frames = cancelled ? null : open;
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
    Instances from = source;
    Object instance = from == null ? null : from.take();
    synchronized (this) {
      service = cancelled ? null : instance;
    }
    return instance != null;
  }

  boolean wasTakenBy(Thread thread) {
    return taker == thread;
  }

  synchronized void cancel() {
    cancelled = true;
    source = null;
    service = null;
    frames = null;
    if (running != null) {
      running.interrupt();
    }
  }

  private synchronized @Nullable Object enter(Class<?> type) throws IOException {
    checkpoint();
    running = Thread.currentThread();
    return type == Frames.class ? frames : service;
  }

  private synchronized void exit() {
    if (cancelled && running != null) {
      Thread.interrupted(); // the interrupt was ours, and the caller's thread goes on
    }
    running = null;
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
    Instances from;
    Object instance;
    Frames open;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      from = source;
      instance = service;
      open = frames;
      source = null;
      service = null;
      frames = null;
    }
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      failed = true; // the caller has all it asked for, so only the count tells of this
    } finally {
      if (from != null && instance != null) {
        from.release(instance);
      }
      if (!declined) {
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
