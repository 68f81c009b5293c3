package dev.pixmount.png;

import dev.pixmount.api.Frames;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import java.io.IOException;
import java.util.Optional;

/** Decodes an APNG's frames one at a time onto a canvas. */
final class AnimationDecoder implements Frames {
  private final Input input;
  private final Preamble preamble;
  private final Animation animation;
  private final ImageInfo info;
  private final StillDecoder decoder;
  private final Canvas canvas;
  private int index;

  AnimationDecoder(Input input, Preamble preamble) throws ImageException {
    this.input = input;
    this.preamble = preamble;
    animation = preamble.animation().orElseThrow();
    info = preamble.info();
    decoder = new StillDecoder(input, preamble);
    canvas = new Canvas(input, preamble.header(), info.hasAlpha());
  }

  @Override
  public ImageInfo info() {
    return info;
  }

  @Override
  public Optional<Image> next() throws IOException {
    if (index == info.frames()) {
      return Optional.empty();
    }
    input.checkpoint();
    FrameControl frame = animation.frames().get(index);
    // Past a tolerated fault, the last picture stays up for the remaining frames.
    if (!decoder.isDamaged()) {
      if (index > 0 || !animation.includesDefaultImage()) {
        skipTo(Chunk.FRAME);
        skipTo(Chunk.FRAME_DATA);
      }
      canvas.draw(frame, decoder.buffered(frame.width(), frame.height()));
    }
    index++;
    return Optional.of(canvas.snapshot().withDelay(frame.delay()).withMetadata(info.metadata()));
  }

  private void skipTo(String type) throws IOException {
    do {
      preamble.chunks().expectNext();
    } while (!preamble.chunks().is(type));
  }
}
