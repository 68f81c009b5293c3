package dev.pixmount.natives;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A call into native code, which cannot be interrupted, though waiting for it can. */
public final class NativeCall {
  private NativeCall() {}

  /**
   * Runs work, on a thread of its own if it is lengthy. If this thread is interrupted meanwhile,
   * the work ends by itself, and its result is closed.
   *
   * @param held what the work uses; it is closed when the work ends
   */
  public static <T> T run(boolean lengthy, Closeable held, Work<T> work) throws IOException {
    if (!lengthy) {
      try (held) {
        return work.run();
      }
    }
    var result = new CompletableFuture<T>();
    // By this name the server finds the work that one of its workers has left behind.
    String name = "pixmount-native for " + Thread.currentThread().getName();
    var thread = new Thread(() -> complete(result, held, work), name);
    thread.setDaemon(true);
    thread.start();
    try {
      return result.get();
    } catch (InterruptedException e) {
      if (!result.cancel(false) && !result.isCompletedExceptionally()) {
        discard(result.join());
      }
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  private static <T> void complete(CompletableFuture<T> result, Closeable held, Work<T> work) {
    try {
      T value = run(false, held, work);
      if (!result.complete(value)) {
        discard(value);
      }
    } catch (IOException | RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }

  private static void discard(Object value) throws IOException {
    if (value instanceof Closeable closeable) {
      closeable.close();
    }
  }

  /** Something to do in native code. */
  public interface Work<T> {
    T run() throws IOException;
  }
}
