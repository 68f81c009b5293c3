package dev.pixmount.jpg.turbo;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.util.concurrent.atomic.AtomicInteger;

/** Memory outside the heap, freed when its last user closes it and never left to the collector. */
final class NativeBuffer implements AutoCloseable {
  private final Pointer pointer;
  private final long size;
  private final AtomicInteger users = new AtomicInteger(1);

  NativeBuffer(long size) throws ImageException {
    long address = Native.malloc(size);
    if (address == 0) {
      throw new ImageException(Kind.OVER_LIMIT, "there is not enough memory for the JPEG");
    }
    pointer = new Pointer(address);
    this.size = size;
  }

  Pointer pointer() {
    return pointer;
  }

  long size() {
    return size;
  }

  /** Adds a user, who must close it too. */
  NativeBuffer share() {
    users.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (users.decrementAndGet() == 0) {
      Native.free(Pointer.nativeValue(pointer));
    }
  }
}
