package dev.pixmount.jpg.turbo;

import com.sun.jna.Pointer;
import dev.pixmount.common.threads.SideJob;
import dev.pixmount.natives.NativeCall;
import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A decode on another core, whose first rows the caller can use before it has ended.
 *
 * <p>The library tells nothing of its progress, but it writes from the top down. So a random mark
 * is put at the start of each stretch of rows, and once that has been written over, the rows above
 * it are complete. Pixels that happen to equal a mark only make the caller wait longer.
 */
final class RunningDecode implements Closeable {
  /** A multiple of the rows that the library may write side by side, which are those of an MCU. */
  static final int STRETCH = 96;

  /**
   * Only these promise that a core's writes are seen by others in the order they were made. The
   * library's streaming writes are an exception, but it fences them after each group of rows.
   */
  private static final boolean KEEPS_ORDER =
      System.getProperty("os.arch", "").matches("amd64|x86_64");

  private final long mark = ThreadLocalRandom.current().nextLong();
  private final Pointer pixels;
  private final long stride;
  private final int height;
  private final SideJob<String> job;
  private int complete;

  /**
   * Starts a decode of so many rows, which lie a stride apart. It gives its first warning.
   *
   * @param held a share of the decode's buffers; it is closed when the decode ends
   */
  RunningDecode(
      Pointer pixels, long stride, int height, Closeable held, NativeCall.Work<String> decode) {
    this.pixels = pixels;
    this.stride = stride;
    this.height = height;
    for (int y = STRETCH; y < height; y += STRETCH) {
      pixels.setLong(y * stride, mark);
    }
    job = SideJob.compute(() -> NativeCall.run(false, held, decode));
  }

  static boolean suits(long stride) {
    return KEEPS_ORDER && stride >= Long.BYTES && SideJob.mayHelp();
  }

  /** Returns when a row is complete. If the decode fails before that, this throws the failure. */
  void await(int y) throws IOException {
    while (complete <= y) {
      int next = complete + STRETCH;
      if (next < height && pixels.getLong(next * stride) != mark) {
        VarHandle.acquireFence();
        complete = next;
      } else if (job.endsSoon()) {
        job.result();
        complete = height;
      }
    }
  }

  String warning() throws IOException {
    return job.result();
  }

  /** Returns when the decode has ended, so that it does not outlast the call's reservation. */
  @Override
  public void close() {
    job.awaitEnd();
  }
}
