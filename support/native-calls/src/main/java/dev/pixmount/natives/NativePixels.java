package dev.pixmount.natives;

import com.sun.jna.Pointer;
import java.io.Closeable;

/** A decoded picture in native memory, which is freed on closing. */
public final class NativePixels implements Closeable {
  private final Pointer start;
  private final long stride;
  private final Runnable free;
  private final String warning;

  /** Takes rows that lie a stride apart. The warning is the decoder's, or an empty string. */
  public NativePixels(Pointer start, long stride, Runnable free, String warning) {
    this.start = start;
    this.stride = stride;
    this.free = free;
    this.warning = warning;
  }

  /** Fills an array from a row, starting so many bytes into it. */
  public void read(int y, int skipped, byte[] into, int offset, int length) {
    start.read(y * stride + skipped, into, offset, length);
  }

  public String warning() {
    return warning;
  }

  @Override
  public void close() {
    free.run();
  }
}
