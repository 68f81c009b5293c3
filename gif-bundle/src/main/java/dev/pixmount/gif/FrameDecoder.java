package dev.pixmount.gif;

import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Limit;
import dev.pixmount.common.animation.CountedFrames;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Decodes a GIF's frames one at a time. A plain still keeps its palette; all else is RGBA. */
final class FrameDecoder extends CountedFrames {
  private final Input input;

  private final BlockReader blocks;
  private final LzwDecoder lzw;
  private @Nullable Canvas canvas;

  private long pixelsSoFar;

  FrameDecoder(Input input, ImageInfo info) throws IOException {
    super(info);
    input.check(Limit.PIXELS, (long) info().width() * info().height());
    this.input = input;
    blocks = new BlockReader(input);
    lzw = new LzwDecoder(input);
  }

  @Override
  protected Image decode(int index) throws IOException {

    Descriptor image = blocks.nextImage().orElseThrow(SubBlockReader::cutOff);
    // An image may be larger than the screen, which is all that the registry knows of.
    input.check(Limit.PIXELS, image.area().size());
    pixelsSoFar += image.area().size();
    input.check(Limit.TOTAL_PIXELS, pixelsSoFar);

    int count = lzw.decode(blocks.data(), image.codeSize(), image.area().size());
    boolean complete = count == image.area().size();
    if (!complete) {
      input.warn("an image in the GIF has too few pixels");
    }
    boolean plain =
        complete && info().frames() == 1 && image.area().fills(info().width(), info().height());
    Image frame = plain ? indexed(image) : composited(image, count);
    return frame
        .withDelay(Duration.ofMillis(10L * image.control().centiseconds()))
        .withMetadata(info().metadata());
  }

  private Image indexed(Descriptor image) throws ImageException {
    int width = info().width();
    byte[] indexes = input.allocate(image.area().size());
    for (int n = 0; n < info().height(); n++) {
      System.arraycopy(
          lzw.output(), LzwDecoder.START + n * width, indexes, image.row(n) * width, width);
    }
    int colors = Math.max(1, Math.max(image.colorCount(), image.control().transparent() + 1));
    return Image.of(width, info().height(), image.colors(colors), indexes);
  }

  private Image composited(Descriptor image, int count) throws ImageException {
    if (canvas == null) {
      canvas = new Canvas(input, info().width(), info().height());
    }
    return canvas.draw(image, lzw.output(), LzwDecoder.START, count);
  }
}
