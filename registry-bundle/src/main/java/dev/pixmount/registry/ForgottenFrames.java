package dev.pixmount.registry;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.common.text.FailureText;
import dev.pixmount.registry.operations.OpenFrames;
import java.io.IOException;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.log.Logger;

/**
 * Closes frames that their caller has dropped without closing, and logs where they were opened. The
 * JDK's {@code Cleaner} would do, but its thread cannot be ended with the runtime.
 */
final class ForgottenFrames implements AutoCloseable {
  private static final long PATIENCE_MILLIS = 1000;

  private final Logger log;
  private final ReferenceQueue<Frames> forgotten = new ReferenceQueue<>();
  private final Map<Reference<?>, Open> open = new ConcurrentHashMap<>();
  private final Thread closer = new Thread(this::closeAsTheyCome, "pixmount-forgotten-frames");

  ForgottenFrames(Logger log) {
    this.log = log;
    closer.setDaemon(true);
    closer.start();
  }

  /** What to give the caller in place of the frames. */
  Frames watch(OpenFrames frames) {
    var handle = new Handle(frames);
    open.put(handle.reference, new Open(frames, new Exception("the frames were opened here")));
    return handle;
  }

  private void closeAsTheyCome() {
    try {
      while (true) {
        closeForgotten(open.remove(forgotten.remove()));
      }
    } catch (InterruptedException e) {
      // The registry is stopping, and has cancelled all frames.
    }
  }

  private void closeForgotten(@Nullable Open left) {
    if (left == null || left.frames().isClosed()) {
      return;
    }
    String outcome = "Pixmount has freed them";
    try {
      left.frames().close();
    } catch (IOException | RuntimeException | Error e) {
      outcome = "freeing them failed: " + FailureText.of(e);
    }
    log.warn(
        "the frames of a {} picture were never closed; {}",
        left.frames().info().format(),
        outcome,
        left.origin());
  }

  @Override
  public void close() {
    closer.interrupt();
    try {
      closer.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private record Open(OpenFrames frames, Exception origin) {}

  /** Only the caller refers to this. The fences keep it reachable while one of its methods runs. */
  private final class Handle implements Frames {
    private final OpenFrames frames;
    private final Reference<Frames> reference = new PhantomReference<>(this, forgotten);

    Handle(OpenFrames frames) {
      this.frames = frames;
    }

    @Override
    public ImageInfo info() {
      return frames.info();
    }

    @Override
    public Optional<Image> next() throws IOException {
      try {
        return frames.next();
      } finally {
        if (frames.isClosed()) {
          open.remove(reference);
        }
        Reference.reachabilityFence(this);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        open.remove(reference);
        frames.close();
      } finally {
        Reference.reachabilityFence(this);
      }
    }
  }
}
