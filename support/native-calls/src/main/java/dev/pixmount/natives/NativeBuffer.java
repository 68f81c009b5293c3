package dev.pixmount.natives;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Memory outside the heap, freed when its last user closes it and never left to the collector. A
 * new one starts as zeros, so whatever a library leaves unwritten shows nothing of an earlier call.
 */
public final class NativeBuffer implements Closeable {
  private final Pointer pointer;
  private final long size;
  private final Runnable release;
  private final AtomicInteger users = new AtomicInteger(1);

  public NativeBuffer(long size) throws ImageException {
    long address = Native.malloc(Math.max(1, size));
    if (address == 0) {
      throw exhausted();
    }
    pointer = new Pointer(address);
    this.size = size;
    release = () -> Native.free(address);
    pointer.clear(size);
  }

  NativeBuffer(Pointer pointer, long size, Runnable release) {
    this.pointer = pointer;
    this.size = size;
    this.release = release;
  }

  /** The next so many bytes of a stream. */
  public static NativeBuffer copyOf(InputStream in, long length) throws IOException {
    try (var buffer = new NativeBuffer(length)) {
      byte[] chunk = new byte[(int) Math.min(length, 1 << 16)];
      for (long at = 0; at < length; at += chunk.length) {
        int count = (int) Math.min(chunk.length, length - at);
        if (in.readNBytes(chunk, 0, count) < count) {
          throw ImageException.truncated("the file became shorter while it was read");
        }
        buffer.pointer.write(at, chunk, 0, count);
      }
      return buffer.share();
    }
  }

  /** The failure for when native code finds no memory. */
  public static ImageException exhausted() {
    return new ImageException(Kind.BUSY, "busy, try again: the system has no memory left");
  }

  public Pointer pointer() {
    return pointer;
  }

  public long size() {
    return size;
  }

  /** Adds a user, who must close it too. */
  public NativeBuffer share() {
    users.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (users.decrementAndGet() == 0) {
      release.run();
    }
  }
}
