package dev.pixmount.png;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Some rows that are inflated together and then unfiltered, on another core if one is free. Only
 * arithmetic leaves the caller's thread, and if nobody has taken it up when the rows are needed,
 * the caller does it.
 */
final class Batch {
  private final byte[] inflated;
  private final byte[][] rows;
  private final byte[] above;
  private final int step;
  private int count;
  private @Nullable ImageException fault;
  private @Nullable FutureTask<?> unfiltering;
  private @Nullable ForkJoinTask<?> offered;

  Batch(Input input, long rowBytes, int capacity, int step) throws ImageException {
    this.step = step;
    inflated = input.allocate((1 + rowBytes) * capacity);
    above = input.allocate(rowBytes);
    rows = new byte[capacity][above.length];
  }

  /** Inflates up to that many rows. A fault is held back until those before it have been taken. */
  void inflate(ImageData data, int wanted) throws IOException {
    int stride = 1 + above.length;
    int length = Math.min(wanted, rows.length) * stride;
    int filled = 0;
    try {
      while (filled < length) {
        filled += data.read(inflated, filled, length - filled);
      }
    } catch (ImageException e) {
      fault = e;
    }
    for (count = 0; count < filled / stride; count++) {
      int filter = inflated[count * stride] & 0xff;
      if (filter > Filter.PAETH) {
        fault = ImageException.malformed("a PNG row has the unknown filter " + filter);
        break;
      }
    }
  }

  /** Makes the rows ready to be unfiltered beneath those of a finished batch. */
  void follow(Batch previous, boolean offer) {
    if (previous.count > 0) {
      System.arraycopy(previous.rows[previous.count - 1], 0, above, 0, above.length);
    }
    unfiltering = new FutureTask<>(this::unfilter, null);
    offered = offer ? ForkJoinTask.adapt(unfiltering).fork() : null;
  }

  void finish() throws IOException {
    if (offered != null) {
      offered.tryUnfork();
    }
    try {
      requireNonNull(unfiltering).run(); // does nothing if another thread has begun
      unfiltering.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  int count() {
    return count;
  }

  byte[] row(int index) {
    return rows[index];
  }

  Optional<ImageException> fault() {
    return Optional.ofNullable(fault);
  }

  private void unfilter() {
    for (int i = 0, at = 0; i < count; i++, at += 1 + above.length) {
      System.arraycopy(inflated, at + 1, rows[i], 0, above.length);
      Unfilter.apply(inflated[at], rows[i], i == 0 ? above : rows[i - 1], step);
    }
  }
}
