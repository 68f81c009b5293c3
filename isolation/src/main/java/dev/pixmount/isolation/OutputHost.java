package dev.pixmount.isolation;

import static dev.pixmount.isolation.Conversation.answer;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.isolation.wire.Link;
import dev.pixmount.isolation.wire.Message;
import dev.pixmount.isolation.wire.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serves the frames and the stream of a write to an encoder in a child. */
final class OutputHost implements Conversation.Host {
  private final @Nullable Frames frames;
  private final OutputStream out;
  private final byte[] chunk = new byte[Message.CHUNK_BYTES];

  /** There are no frames for an encoder that is given rows. */
  OutputHost(@Nullable Frames frames, OutputStream out) {
    this.frames = frames;
    this.out = out;
  }

  @Override
  public void serve(Message message, Link link) throws IOException {
    switch (message) {
      case TAKE_FRAME -> giveFrame(link);
      case WRITE -> write(link, link.count(chunk.length));
      default -> Conversation.NOBODY.serve(message, link);
    }
  }

  private void giveFrame(Link link) {
    answer(
        link,
        () -> {
          Optional<Image> frame = frames == null ? Optional.empty() : frames.next();
          return to -> {
            to.put(frame.isPresent());
            frame.ifPresent(image -> Values.put(to, image));
          };
        });
  }

  private void write(Link link, int length) {
    link.raw(chunk, 0, length);
    answer(
        link,
        () -> {
          out.write(chunk, 0, length);
          return to -> {};
        });
  }
}
