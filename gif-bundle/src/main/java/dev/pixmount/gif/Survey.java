package dev.pixmount.gif;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import java.io.IOException;

/** Describes a GIF by walking all its blocks, since no header counts the frames. */
final class Survey {
  private final BlockReader blocks;
  private Area screen;
  private int frames;
  private int colors = 2;
  private boolean canvasExposed = true;
  private boolean alpha;

  private Survey(BlockReader blocks) {
    this.blocks = blocks;
    screen = blocks.screen();
  }

  static ImageInfo of(Input input) throws IOException {
    var survey = new Survey(new BlockReader(input));
    try {
      survey.walk();
      if (!survey.blocks.sawTrailer()) {
        input.warn("the GIF lacks its trailer");
      }
    } catch (ImageException fault) {
      if (fault.kind() != Kind.TRUNCATED || survey.frames == 0) {
        throw fault;
      }
      input.tolerate(fault);
    }
    return survey.info();
  }

  private void walk() throws IOException {
    for (var image = blocks.nextImage(); image.isPresent(); image = blocks.nextImage()) {
      count(image.get());
      blocks.data().skipAll();
    }
  }

  private void count(Descriptor image) {
    Area area = image.area();
    if (frames++ == 0 && (screen.size() == 0 || (area.left() == 0 && area.top() == 0))) {
      // Some encoders give too small a screen, or none; browsers then go by the first image.
      screen = screen.union(new Area(0, 0, area.right(), area.bottom()));
    }
    colors = Math.max(colors, image.colorCount());
    Control control = image.control();
    boolean fills =
        control.transparent() < 0
            && image
                .area()
                .clip(screen.width(), screen.height())
                .fills(screen.width(), screen.height());
    alpha |= canvasExposed && !fills;
    canvasExposed =
        control.disposal() == Control.TO_BACKGROUND
            || (canvasExposed && control.disposal() == Control.TO_PREVIOUS);
  }

  private ImageInfo info() throws ImageException {
    if (frames == 0 && !blocks.sawTrailer()) {
      throw ImageException.truncated("the GIF ends before its first image");
    }
    if (frames == 0 || screen.size() == 0) {
      throw ImageException.malformed(
          frames == 0 ? "the GIF has no image" : "the GIF's width or height is zero");
    }
    return ImageInfo.of(screen.width(), screen.height())
        .withDepth(Integer.numberOfTrailingZeros(colors))
        .withAlpha(alpha)
        .withAnimation(frames, blocks.extensions().loopCount())
        .withMetadata(blocks.extensions().metadata());
  }
}
