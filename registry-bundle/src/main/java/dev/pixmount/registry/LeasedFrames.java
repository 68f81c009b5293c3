package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.registry.content.Content;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Lease;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A creator's frames, finished one by one. It keeps its lease until the end, a failure or close.
 */
final class LeasedFrames implements Frames {
  private final Call call;
  private final Lease lease;
  private final Content content;
  private final Finisher finisher;
  private final ImageInfo info;
  private @Nullable Image first;
  private int given;
  private boolean closed;

  /** Decodes the first frame at once, while a failure can still go to the next provider. */
  LeasedFrames(Call call, Lease lease, CreatorInput input, Content content) throws IOException {
    this.call = call;
    this.lease = lease;
    this.content = content;
    finisher =
        lease.run(
            Creator.class,
            creator -> {
              Finisher prepared = input.probeForDecoding(creator, true);
              lease.hold(requireNonNull(creator.frames(input), "it gave no frames"));
              return prepared;
            });
    first = decode(lease, finisher, call);
    info = finisher.finished();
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
      lease.checkpoint();
      Image frame = first != null ? first : decode(lease, finisher, call);
      first = null;
      given++;
      return Optional.of(frame);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private static Image decode(Lease lease, Finisher finisher, Call call) throws IOException {
    return lease.run(
        Frames.class,
        frames -> {
          Image stored =
              frames
                  .next()
                  .orElseThrow(
                      () -> new IllegalStateException("it gave fewer frames than it probed"));
          return finisher.finish(stored).withWarnings(call.warnings());
        });
  }

  @Override
  public void close() throws IOException {
    closed = true;
    first = null;
    try (content) {
      lease.close();
    }
  }
}
