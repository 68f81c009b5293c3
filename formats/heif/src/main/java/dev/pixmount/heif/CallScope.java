package dev.pixmount.heif;

import com.sun.jna.Pointer;
import dev.pixmount.api.ImageException;
import dev.pixmount.natives.NativeBuffer;
import java.io.Closeable;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;

/** The library's objects and the buffers of one call, which are freed in the reverse order. */
final class CallScope implements Closeable {
  private final LibHeif library;
  private final Deque<Runnable> releases = new ArrayDeque<>();

  CallScope(LibHeif library) {
    this.library = library;
  }

  /** Keeps what a function such as {@code context_alloc} has made, for the matching one to free. */
  Pointer allocate(String kind) throws ImageException {
    Pointer object = library.pointer(kind + "_alloc");
    releases.push(() -> library.run(kind + "_free", object));
    return object;
  }

  /** Keeps what a function gives through a pointer, for the named one to release. */
  Pointer receive(String release, Filling function) throws ImageException {
    long[] address = new long[1];
    function.fill(address);
    var object = new Pointer(address[0]);
    releases.push(() -> library.run(release, object));
    return object;
  }

  /** Native memory for the length of the call. */
  Pointer buffer(long size) throws ImageException {
    var buffer = new NativeBuffer(size);
    releases.push(buffer::close);
    return buffer.pointer();
  }

  /** A C string. */
  static byte[] text(String value) {
    return (value + "\0").getBytes(Charset.forName(System.getProperty("native.encoding")));
  }

  /** Moves the last object out, so that it outlives the others. Returns what releases it. */
  Runnable detachLast() {
    return releases.pop();
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }

  interface Filling {
    void fill(long[] address) throws ImageException;
  }
}
