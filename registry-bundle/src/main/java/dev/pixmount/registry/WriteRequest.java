package dev.pixmount.registry;

import dev.pixmount.api.Format;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.Dispatcher;
import dev.pixmount.registry.providers.Lease;
import dev.pixmount.registry.providers.Provider;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What a write needs: an encoder for its key, and the memory that this encoder asks for. */
final class WriteRequest implements Dispatcher.Request {
  private final String key;
  private final Allowance memory;
  private final BooleanSupplier canRetry;

  /** What the last attempt would have needed in all. */
  private long estimate;

  WriteRequest(String key, Allowance memory, BooleanSupplier canRetry) {
    this.key = key;
    this.memory = memory;
    this.canRetry = canRetry;
  }

  /** Whether the call may have so much more than it holds, without waiting. */
  boolean isAdmitted(long bytes) {
    estimate = memory.asked() + bytes;
    return memory.tryAdmit(estimate);
  }

  /** Reserves memory in the process where the encoder runs. */
  void reserve(Lease encoder, long heapBytes, long nativeBytes) throws ImageException {
    if (encoder.isIsolated()) {
      memory.reserveInChild(heapBytes, nativeBytes);
    } else {
      memory.reserve(heapBytes, nativeBytes);
    }
  }

  @Override
  public void awaitMemory() throws ImageException {
    memory.admit(estimate);
  }

  @Override
  public List<Provider> candidates(Catalog catalog) {
    return catalog.encoders(key);
  }

  @Override
  public ImageException unknown(Catalog catalog) {
    return new ImageException(
        Kind.UNKNOWN_FORMAT,
        "no format here writes '%s' (formats now: %s)"
            .formatted(key, catalog.names(Format::canWrite)));
  }

  @Override
  public boolean continuesARead() {
    return true;
  }

  @Override
  public boolean canRetry() {
    return canRetry.getAsBoolean();
  }
}
