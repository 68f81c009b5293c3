package dev.pixmount.registry;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.operations.OpenFrames;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Lease;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A creator's frames, finished one by one. It keeps its lease until the end, a failure or close. If
 * a creator on probation crashes halfway, the previous version goes on from that frame.
 */
final class LeasedFrames implements OpenFrames {
  private final Call call;
  private final Allowance memory;
  private final Closeable resources;
  private final Opener opener;
  private final ImageInfo info;
  private Lease lease;
  private Finisher finisher;
  private @Nullable Image first;
  private int given;
  private volatile boolean closed;

  /** Decodes the first frame at once, while a failure can still go to the next provider. */
  LeasedFrames(Call call, Allowance memory, Closeable resources, Opener opener) throws IOException {
    this.call = call;
    this.memory = memory;
    this.resources = resources;
    this.opener = opener;
    Opened opened = opener.openAt(0);
    lease = opened.lease();
    finisher = opened.finisher();
    first = opened.frame();
    info = finisher.finished();
    memory.pause();
    lease.closeOnCancel(resources);
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Optional<Image> next() throws IOException {
    if (given == info.frames()) {
      close();
      return Optional.empty();
    }
    if (closed) {
      throw new IOException("the frames are closed");
    }
    try {
      adopt();
      lease.checkpoint();
      memory.resume();
      Image frame = first != null ? first : decodeNext();
      first = null;
      memory.pause();
      if (++given == info.frames()) {
        memory.close();
      }
      return Optional.of(frame);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private Image decodeNext() throws IOException {
    try {
      return decode(call, lease, finisher);
    } catch (ImageException failure) {
      if (failure.kind() != Kind.PROVIDER_FAILED || !lease.isOnProbation()) {
        throw failure;
      }
      lease.warnOfPassingOn(failure);
      lease.close();
      return resume(failure);
    }
  }

  /** If no other provider gives the same picture, the caller hears of the crash. */
  private Image resume(ImageException crash) throws IOException {
    Opened opened;
    try {
      opened = opener.openAt(given);
    } catch (ImageException alsoFailed) {
      throw crash;
    }
    lease = opened.lease();
    finisher = opened.finisher();
    lease.closeOnCancel(resources);
    ImageInfo other = finisher.finished();
    if (other.width() != info.width() || other.height() != info.height()) {
      throw crash;
    }
    return opened.frame();
  }

  /** The next of the frames that a lease holds. */
  static Image decode(Call call, Lease lease, Finisher finisher) throws IOException {
    return lease.run(
        Frames.class, frames -> finisher.finish(next(frames)).withWarnings(call.warnings()));
  }

  /** The next of a creator's own frames. */
  static Image next(Frames frames) throws IOException {
    return frames
        .next()
        .orElseThrow(() -> new IllegalStateException("it gave fewer frames than it probed"));
  }

  @Override
  public void adopt() {
    lease.adopt();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    first = null;
    try (resources) {
      lease.close();
    }
  }

  /** Leases a creator that has not crashed on this picture, and decodes up to a frame. */
  interface Opener {
    Opened openAt(int index) throws IOException;
  }

  /** A creator's open frames, and the last one that it has decoded. */
  record Opened(Lease lease, Finisher finisher, Image frame) {}
}
