package dev.pixmount.png;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.Input;
import dev.pixmount.common.animation.CountedFrames;
import java.io.IOException;

/** Decodes an APNG's frames one at a time onto a canvas. */
final class AnimationDecoder extends CountedFrames {
  private final Input input;
  private final Preamble preamble;
  private final Animation animation;

  private final StillDecoder decoder;
  private final Canvas canvas;

  AnimationDecoder(Input input, Preamble preamble) throws ImageException {
    super(preamble.info());
    this.input = input;
    this.preamble = preamble;
    animation = preamble.animation().orElseThrow();
    decoder = new StillDecoder(input, preamble);
    canvas = new Canvas(input, preamble.header(), info().hasAlpha());
  }

  @Override
  protected Image decode(int index) throws IOException {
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

    return canvas.snapshot().withDelay(frame.delay()).withMetadata(info().metadata());
  }

  private void skipTo(String type) throws IOException {
    do {
      preamble.chunks().expectNext();
    } while (!preamble.chunks().is(type));
  }
}
